const orbit = { energy: 1.1, rMin: 4 };

/** A request to `/modes` for `count` frequencies. Each `seed` gives blocks of its own. */
export function modesRequest(count: number, seed = 0) {
  return { orbit, l: 10, m: 0, rStar: 50 + seed, omega: { from: 4 / count, to: 4, step: 4 / count } };
}

/** Takes far longer than any test waits for it. */
export function endlessRequest(seed = 0) {
  return { orbit, l: 100, m: 0, r: 300 + seed, omega: { from: 20, to: 30, step: 1e-4 } };
}

/** Takes seconds, and fills several entries of the disk cache however fast the machine is. */
export const longRequest = { orbit, l: 20, m: 2, r: 30, omega: { from: 0.001, to: 10, step: 0.00025 } };

/** A request as it goes over the wire, for what `fetch` will not do. */
export function rawPost(path: string, request: object, header = "Accept: */*") {
  const body = JSON.stringify(request);
  return `POST ${path} HTTP/1.1\r\nHost: localhost\r\n${header}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
}
