// Loaded before the solver's bundle, to give plain Node the face of a utility process.
import { EventEmitter } from "node:events";

const send = process.send.bind(process);
const port = new EventEmitter();
process.parentPort = Object.assign(port, { postMessage: (message) => void send(message) });
process.send = undefined;
port.once("newListener", () => process.on("message", (data) => port.emit("message", { data, ports: [] })));
