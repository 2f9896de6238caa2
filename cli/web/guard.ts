// Who may talk to the server. Other web pages may not, whether by posting to it or by pointing their own name at it.

const LOOPBACK_NAMES = ["127.0.0.1", "localhost", "[::1]"];

export class Guard {
  /** Needed with `--host`, where others can reach the port. */
  readonly token: string | undefined;
  readonly #names: ReadonlySet<string>;

  constructor(host: string | undefined) {
    this.token = host === undefined ? undefined : crypto.randomUUID().replaceAll("-", "");
    const ownNames = host === undefined
      ? []
      : [host, Deno.hostname(), ...Deno.networkInterfaces().map(({ address }) => address)];
    this.#names = new Set([...LOOPBACK_NAMES, ...ownNames.map((name) => nameInUrl(name).toLowerCase())]);
  }

  /** The answer to a request that may not go on, or that only brings the token. */
  intercept(request: Request): Response | undefined {
    const [host, origin] = [request.headers.get("host")?.toLowerCase() ?? "", request.headers.get("origin")];
    // The port is not compared, so that a forwarded one works.
    if (!this.#names.has(host.replace(/:\d+$/, ""))) {
      return new Response("This server does not go by that name.\n", { status: 403 });
    }
    if (origin !== null && origin !== `http://${host}`) {
      return new Response("Other sites may not use this server.\n", { status: 403 });
    }
    if (this.token === undefined) return undefined;

    const url = new URL(request.url);
    const cookie = `graphloupe${url.port}`;
    if (request.method === "GET" && this.#isToken(url.searchParams.get("token"))) {
      return new Response(null, {
        status: 303,
        headers: { "location": "/", "set-cookie": `${cookie}=${this.token}; Path=/; HttpOnly; SameSite=Lax` },
      });
    }
    return this.#isToken(cookieOf(request, cookie))
      ? undefined
      : new Response("Open the address that the server printed, with its token.\n", { status: 401 });
  }

  /** Takes as long wherever the first difference is. */
  #isToken(text: string | null | undefined): boolean {
    const token = this.token!;
    return text?.length === token.length &&
      [...token].reduce((sum, char, i) => sum | (char.charCodeAt(0) ^ text.charCodeAt(i)), 0) === 0;
  }
}

export function cookieOf(request: Request, name: string): string | undefined {
  const parts = request.headers.get("cookie")?.split(/; */);
  return parts?.find((part) => part.startsWith(`${name}=`))?.slice(name.length + 1) || undefined;
}

export function nameInUrl(host: string): string {
  return host.includes(":") ? `[${host}]` : host;
}
