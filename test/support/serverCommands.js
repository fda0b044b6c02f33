// The Node side of server.js: real HTTP servers that answer as a test scripts them.
import { once } from 'node:events';
import { createServer } from 'node:http';

const servers = new Map();
const CORS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Headers': 'authorization',
  'Access-Control-Expose-Headers': '*',
};

function corsHeaders(cors, { headers }) {
  if (cors !== 'credentials') return cors ? CORS : {};
  return {
    'Access-Control-Allow-Origin': headers.origin ?? '',
    'Access-Control-Allow-Credentials': 'true',
    Vary: 'Origin',
  };
}

/** Sends the body again and again, as a camera does its frames. */
function stream(response, body, headers) {
  response.writeHead(200, { ...headers, 'Content-Type': 'multipart/x-mixed-replace; boundary=f' });
  const head = `--f\r\nContent-Type: image/jpeg\r\nContent-Length: ${body.length}\r\n\r\n`;
  const frame = Buffer.concat([Buffer.from(head), body, Buffer.from('\r\n')]);
  const timer = setInterval(() => response.write(frame), 50);
  response.on('close', () => clearInterval(timer));
}

async function send(reply, request, response, gate) {
  const { status = 200, headers, cors = true, cookie, chunked, holdAt, cutAt } = reply;
  const access = corsHeaders(cors, request);
  const body = Buffer.from(reply.base64 ?? '', 'base64');
  // Not a dropped connection, which the browser would try again by itself.
  if (reply.garbled)
    return response.socket.end('HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\n');
  if (cookie && !request.headers.cookie?.includes(cookie)) {
    if (!reply.hasLoginPage) return response.writeHead(401, access).end();
    return response.writeHead(200, { ...access, 'Content-Type': 'text/html' }).end('<html>Sign in');
  }
  if (reply.isStream) return stream(response, body, access);

  if (holdAt === 0) await gate.opened;
  response.writeHead(status, {
    ...access,
    ...(!chunked && { 'Content-Length': body.length }),
    ...headers,
  });
  if (cutAt) return response.write(body.subarray(0, cutAt), () => response.destroy());
  if (holdAt) {
    response.write(body.subarray(0, holdAt));
    await gate.opened;
  }
  response.end(body.subarray(holdAt));
}

function createGate() {
  const gate = {};
  gate.opened = new Promise((resolve) => (gate.open = resolve));
  return gate;
}

export async function openServer(_context, hostname = '127.0.0.1') {
  const state = { routes: new Map(), requests: [], gate: createGate() };
  state.http = createServer((request, response) => {
    if (request.method === 'OPTIONS') return response.writeHead(204, CORS).end();
    const path = decodeURIComponent(request.url.split('?')[0]);
    const logged = { url: request.url, headers: request.headers, at: Date.now(), isAborted: false };
    state.requests.push(logged);
    response.on('close', () => (logged.isAborted = !response.writableFinished));
    const replies = state.routes.get(path) ?? [{ status: 404 }];
    void send(replies.length > 1 ? replies.shift() : replies[0], request, response, state.gate);
  });
  await once(state.http.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://${hostname}:${state.http.address().port}`;
  servers.set(origin, state);
  return origin;
}

export function setRoute(_context, origin, path, replies) {
  servers.get(origin).routes.set(path, replies);
}

export function listRequests(_context, origin) {
  return servers.get(origin).requests;
}

export function releaseReplies(_context, origin) {
  servers.get(origin).gate.open();
}

export function closeServer(_context, origin) {
  const { http } = servers.get(origin);
  http.close();
  http.closeAllConnections();
}
