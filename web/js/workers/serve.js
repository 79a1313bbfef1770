// What every worker does: hold one model. The first message is the compiled wasm; an exception reaches the page as `error`.

const IDLE_MILLISECONDS = 100;

/**
 * @param {(options: { module: WebAssembly.Module }) => unknown} init
 * @param {(new () => { reply(message: unknown): Uint8Array | null }) & { rehearse?: () => void }} Server
 */
export function serve(init, Server) {
  onmessage = ({ data: module }) => {
    init({ module });
    const server = new Server();
    const rehearsal = setTimeout(() => Server.rehearse?.(), IDLE_MILLISECONDS);
    onmessage = ({ data }) => {
      clearTimeout(rehearsal);
      const reply = server.reply(data);
      postMessage(reply, reply ? [reply.buffer] : []);
    };
  };
}
