// Passes the page's messages to the wasm, which posts its own replies. The first message is the compiled
// wasm itself. An exception reaches the page as an `error` event.

/** How long a worker waits for a file before it warms up. */
const IDLE_MILLISECONDS = 100;

/**
 * @param {(options: { module: WebAssembly.Module }) => unknown} init
 * @param {(new () => { receive(message: unknown): void }) & { warmUp?: () => void }} Server
 */
export function serve(init, Server) {
  onmessage = ({ data: module }) => {
    init({ module });
    const server = new Server();
    const warmUpTimer = setTimeout(() => Server.warmUp?.(), IDLE_MILLISECONDS);
    onmessage = ({ data }) => {
      clearTimeout(warmUpTimer);
      // After an exception no reply may follow, or the page would take it for that of the failed request.
      const receive = onmessage;
      onmessage = null;
      server.receive(data);
      onmessage = receive;
    };
  };
}
