// Holds one model. The first message is the compiled wasm; an exception reaches the page as `error`.

import { initSync, Server } from "#wasm/viewer.js";

const IDLE_MILLISECONDS = 100;

onmessage = ({ data: module }) => {
  initSync({ module });
  const server = new Server();
  const rehearsal = setTimeout(Server.rehearse, IDLE_MILLISECONDS);
  onmessage = ({ data }) => {
    clearTimeout(rehearsal);
    const reply = server.reply(data);
    postMessage(reply, reply ? [reply.buffer] : []);
  };
};
