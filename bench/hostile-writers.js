// The ways in which a server writes a request's body: as it came, or as the fields of an error.
import pino from 'pino';
import { clientSafeReplacer, createStringify, forLogging } from 'smart-replacer';
import { wrapPino } from 'smart-replacer/pino';
import { winstonFormat } from 'smart-replacer/winston';

const asError = ({ cause, ...fields }) =>
  Object.assign(new Error('failed', cause && { cause: asError(cause) }), fields);

const toLine = createStringify(forLogging());
const toResponse = createStringify({ replacers: [clientSafeReplacer], errorStack: false });
const log = wrapPino(pino({}, { write() {} }), { errorStack: false });
const format = winstonFormat();

export const WRITERS = {
  forLogging: (body) => toLine({ body }),
  wrapPino: (body) => log.error({ err: asError(body.err ?? body) }, body.msg),
  winstonFormat: (body) =>
    format.transform({ level: 'error', message: body.msg ?? '', err: asError(body.err ?? body) }),
  clientSafeReplacer: (body) => toResponse(asError(body)),
};
