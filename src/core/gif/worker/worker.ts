import { createEngine } from './engine.ts';

// Throws where a worker cannot draw. The page then runs the engine itself, and keeps its canvases.
new OffscreenCanvas(1, 1).getContext('2d')!.clearRect(0, 0, 1, 1);

const receive = createEngine((reply) => postMessage(reply));
addEventListener('message', (event) => receive(event.data));
