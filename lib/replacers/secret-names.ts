const SECRET_WORDS = [
  'password',
  'passwd',
  'passphrase',
  'secret',
  'token',
  'authorization',
  'cookie',
  'apiKey',
  'accessKey',
  'secretKey',
  'privateKey',
];

/** Matches a name that ends in one of those words, whatever its case, dashes and underscores. */
export const secretName = (): RegExp =>
  new RegExp(`(?:${SECRET_WORDS.map((word) => [...word].join('[-_]*')).join('|')})[-_]*$`, 'i');
