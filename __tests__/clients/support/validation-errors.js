// The errors that real validators and frameworks mean for clients. Each is about the JSON `input`.
import Boom from '@hapi/boom';
import { BadRequestException } from '@nestjs/common';
import { TRPCError } from '@trpc/server';
import Ajv from 'ajv';
import { buildSchema, graphql, GraphQLError } from 'graphql';
import { createError as createH3Error } from 'h3';
import createError from 'http-errors';
import Joi from 'joi';
import * as yup from 'yup';
import { z } from 'zod';
import { thrownBy } from './failures.js';

const PATTERN = /^(?=.*\d)\w+$/;
const URL_PATTERN = '^https://(?:www[.])?shop[.]test/[a-z]+[?]id=[0-9]+$';
const withFields = (input) => ({ ...input, pin: 'a/b?c', link: 'no' });

const zod = (input) =>
  z
    .strictObject({
      pin: z.string().regex(PATTERN),
      link: z.string().regex(new RegExp(URL_PATTERN)),
    })
    .safeParse(withFields(input), { reportInput: true }).error;

export const VALIDATION_ERRORS = {
  zod,
  Joi: (input) =>
    Joi.object({ pin: Joi.string().pattern(PATTERN), form: Joi.number() }).validate(
      { ...withFields(input), form: input },
      { abortEarly: false },
    ).error,
  yup: (input) =>
    thrownBy(() =>
      yup
        .object({ pin: yup.string().matches(PATTERN), form: yup.number().typeError('no number') })
        .validate({ ...withFields(input), form: input }, { abortEarly: false }),
    ),
  Ajv(input) {
    const validate = new Ajv({ verbose: true, allErrors: true }).compile({
      type: 'object',
      required: ['name'],
      properties: { link: { type: 'string', pattern: URL_PATTERN } },
    });
    validate(withFields(input));
    return new Ajv.ValidationError(validate.errors);
  },
  'http-errors': (input) =>
    createError(422, `link must match "${URL_PATTERN}"`, { submitted: input, payload: input }),
  h3: (input) => createH3Error({ statusCode: 422, statusMessage: 'Invalid', data: input }),
  Boom: (input) => Boom.badData('Invalid', input),
  Nest: (input) => new BadRequestException({ message: ['Invalid'], input }),
  tRPC: (input) => new TRPCError({ code: 'BAD_REQUEST', cause: zod(input) }),
  async 'graphql-js'(input) {
    const extensions = { code: 'BAD_USER_INPUT', input };
    const { errors } = await graphql({
      schema: buildSchema('type Query { save: Int }'),
      source: '{ save }',
      rootValue: { save: () => new GraphQLError('Invalid', { extensions }) },
    });
    return errors[0];
  },
};
