// Compiled, never run: our types against those of the loggers, without a cast.
import Fastify from 'fastify';
import pino from 'pino';
import { pinoHttp } from 'pino-http';
import pino9 from 'pino9';
import { createNormalizer, createReplacerFunction, forLogging } from 'smart-replacer';
import { wrapPino } from 'smart-replacer/pino';
import { winstonFormat } from 'smart-replacer/winston';
import winston from 'winston';

const log = wrapPino(pino({ customLevels: { audit: 35 } }), { secrets: [process.env.API_KEY] });
log.child({ id: 1 }).audit('kept its type');
wrapPino(pino(), { secrets: process.env });
wrapPino(pino(), { secrets: [process.env, /acct_\d+/] });
wrapPino(pino9()).info('hi');
pinoHttp({ logger: wrapPino(pino()) });
wrapPino(Fastify({ logger: true }).log).info('hi');
Fastify({ loggerInstance: wrapPino(pino(), forLogging()) });
// @ts-expect-error It is no logger.
wrapPino({});

const normalize = createNormalizer(forLogging());
const options = {
  formatters: { log: normalize, bindings: normalize },
  serializers: { msg: normalize },
};
pino(options);
pino9(options);

const { combine, json, simple, timestamp } = winston.format;
winston.createLogger({ format: winstonFormat({ allow: ['lockToken'], space: 2 }) });
winston.createLogger({ format: combine(timestamp(), winstonFormat(), simple()) });
winston.createLogger({ format: json({ replacer: createReplacerFunction(forLogging()) }) });
new winston.transports.Console({ format: winstonFormat() });
