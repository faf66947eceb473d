import { Writable } from 'node:stream';
import winston from 'winston';
import { createSink } from './log-lines.js';

/** A logger with these formats, and the sink that its one transport writes to. */
export function create(formats, transportOptions) {
  const sink = createSink();
  const stream = new Writable({
    write: (chunk, _encoding, done) => done(void sink.write(String(chunk))),
  });
  const log = winston.createLogger({
    format: winston.format.combine(...formats),
    defaultMeta: { service: 'shop' },
    transports: [new winston.transports.Stream({ stream, ...transportOptions })],
  });
  return { sink, log };
}
