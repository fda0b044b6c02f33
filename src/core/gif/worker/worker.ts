import { createEngine } from './engine.ts';

// This throws if workers cannot draw, so the page falls back before it transfers any canvas.
new OffscreenCanvas(1, 1).getContext('2d')!.clearRect(0, 0, 1, 1);

const receive = createEngine((reply) => postMessage(reply));
addEventListener('message', (event) => receive(event.data));
