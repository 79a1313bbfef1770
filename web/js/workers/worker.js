// Holds one model. The first message is the compiled wasm; an exception reaches the page as `error`.

import { initSync, Server } from "#wasm/viewer.js";

onmessage = ({ data: module }) => {
  initSync({ module });
  const server = new Server();
  onmessage = ({ data }) => {
    const reply = server.reply(data);
    postMessage(reply, reply ? [reply.buffer] : []);
  };
};
