/** Pieces that start a rule for text and do not finish it. Repeated, they are its worst case. */
export const FRAGMENTS = [
  ...String.raw`a = : " ' \ % - . @ [ { ( < & ; a= a: a" token token= token: token=a token=a, token=a;
    token=" token=' token=[ token={ token=( token=? token=$1 "token": "token":" "token":[ "token":1
    ?token= ?key= &key=a key= key=" pass=1, PWD=/ auth=a ;token=a; ;token= token:a token:: token==
    cookie:a= 'cookie:a= "cookie:a="" --token -token -a <token> <token>a <a </ :// ://a: ://a:b
    ://a:b@ ://aaaaaaaa1 eyJ eyJaaaaaaaa. eyJaaaaaaaa- sk- sk-a- ghp_ xoxb- SG. SG.aaaaaaaaaaaaaaaa-
    AIza "kty" "kty""d":" \" \\ \n \\\\" %3D %25 %2525 %3Ftoken%3D &amp; name=" name="token"
    (token) (token)values( (token)values(' (token)values(( (a, password(' é 😀`.split(/\s+/),
  ...[' ', '\n', 'a ', 'token ', 'token: ', 'token: a ', 'token: is ', 'token = ', 'token:\n'],
  ...['token: |\n ', 'token: a\n', '"token: a" ', 'authorization: a ', 'a authorization: a b=c '],
  ...['Bearer ', 'Bearer a ', 'bearer a', 'Basic ', 'Basic a', 'Basic .', '--token ', '--token a '],
  ...['curl ', 'curl -u ', 'mysql ', 'mysql -p', 'redis-cli ', 'docker login ', "password '"],
  ...[' - parameters:[1', 'update token - parameters:[1]', '$2b$12$', '$argon2id$v=1$'],
  ...['Key (a)=(', 'Key (token)=(', "Duplicate entry '", '-----BEGIN PRIVATE KEY-----', "' +\n"],
  ...[
    '"token" ',
    '"a',
    "'a '",
    '\\ntoken:',
    'token=\\"',
    'token={a ',
    'token: "a"b',
    'A=1\nA_TOKEN=a ',
    '\x1b[0m',
  ],
  ...[
    '<token><![CDATA[',
    '"kind":"Secret""data":{',
    '"Value":"',
    '"Type":"SecureString"',
    'code=a1&state=',
  ],
  ...[
    'data:a;base64,',
    'curl \\\n',
    '  token: a\n   ',
    '@a.',
    'a@a.a',
    '1234 ',
    'GB82 ',
    '1.',
    'a:1',
    '+1',
  ],
  ...[
    '/token/',
    '/token/Ab1Cd2Ef3Gh4',
    '://a:/',
    ';pwd={',
    ';pwd={a}',
    'phrase=abc ',
    'phone=1 ',
    'g:1:',
    're_',
    'vcp_',
  ],
  ...['Failing row contains (', 'failing row contains (). ', 'failing row contains (a'],
  ...['identified with ', "token like '", '(token) values (1), ', '; name="token"\n\n'],
];

/** The same for the frames of a stack, which are cleared by one search. */
export const FRAME_FRAGMENTS = [
  ...['\n    at a (C:\\a\\key.js:1:2)', '\n    at C:\\Program Files (x86)\\a.js:1:2', '\n    at '],
  ...[':1', '1', ' ', ' (', '\\', 'C:', 'file:', 'async ', 'a'],
];
