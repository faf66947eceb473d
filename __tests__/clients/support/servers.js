// The loopback servers that the clients talk to.
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import mysql from 'mysql2';

export const HOST = '127.0.0.1';

/** Runs `use` with the port of `server`, which ends with all its connections afterwards. */
async function withListening(server, use) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, HOST), 'listening');
  try {
    return await use(server.address().port);
  } finally {
    for (const socket of sockets) socket.destroy();
    await once(server.close(), 'close');
  }
}

/** A port that was free a moment ago, so that a connection to it is refused. */
export const closedPort = () => withListening(createServer(), (port) => port);

export const withHttp = (handler, use) =>
  withListening(createHttpServer(handler), (port) => use(`http://${HOST}:${port}`, port));

/** A handler that gives one answer, once it has read the request. */
export const answering = (status, body, headers) => (request, response) =>
  request.resume().on('end', () => {
    const isText = typeof body === 'string';
    const type = isText ? 'application/xml' : 'application/json';
    response.writeHead(status, { 'content-type': type, ...headers });
    response.end(isText ? body : JSON.stringify(body));
  });

/** Speaks MySQL's protocol, lets anyone in, and fails every query. */
export function withMysql(error, use) {
  const server = mysql.createServer((connection) => {
    connection.on('error', () => {});
    connection.serverHandshake({
      protocolVersion: 10,
      serverVersion: '8.0.0',
      connectionId: 1,
      statusFlags: 2,
      characterSet: 8,
      capabilityFlags: 0xf7ff,
      authCallback(_login, accept) {
        accept(null);
        connection.sequenceId = 0;
      },
    });
    connection.on('query', () => connection.writeError(error));
  });
  return withListening(server._server, use);
}

/** The same for MariaDB's client, which has to get its set-up queries through. It fails each INSERT. */
export function withMariadb({ code, message }, use) {
  const packet = (sequence, text) =>
    Buffer.concat([Buffer.from([text.length, 0, 0, sequence]), Buffer.from(text, 'latin1')]);
  const GREETING = `\n8.0.0\0\x01\0\0\0saltsalt\0\xff\xf7\x2d\x02\0\x08\0\x15${'\0'.repeat(10)}saltsaltsalt\0mysql_native_password\0`;
  const failure = `\xff${String.fromCharCode(code & 0xff, code >> 8)}#23000${message}`;
  const answerTo = (data) => (data.includes('INSERT') ? failure : '\0\0\0\x02\0\0\0');
  return withListening(
    createServer((socket) => {
      socket.write(packet(0, GREETING));
      socket.on('data', (data) => socket.write(packet(data[3] + 1, answerTo(data))));
    }),
    use,
  );
}

/** Speaks Redis's protocol, and fails every command. */
export const withRedis = (error, use) =>
  withListening(
    createServer((socket) =>
      socket.on('data', (data) => {
        const commands = String(data).match(/^\*\d+\r$/gm) ?? [];
        socket.write(`-${error}\r\n`.repeat(commands.length));
      }),
    ),
    use,
  );

/** Speaks SMTP, and lets nobody in. */
export const withSmtp = (use) =>
  withListening(
    createServer((socket) => {
      socket.write('220 mail.test\r\n');
      socket.on('data', (data) => {
        const isGreeting = String(data).startsWith('EHLO');
        socket.write(
          isGreeting ? '250-mail.test\r\n250 AUTH PLAIN\r\n' : '535 Authentication failed\r\n',
        );
      });
    }),
    use,
  );
