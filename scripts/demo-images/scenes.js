// Each scene is SVG text. An animated one takes the time within its loop, from 0 to 1.
const TURN = 2 * Math.PI;

const svg = (width, height, ...shapes) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${shapes.flat().join('')}</svg>\n`;
const circle = (x, y, radius, paint) => `<circle cx="${x}" cy="${y}" r="${radius}" ${paint}/>`;
const backdrop = (fill) => `<rect width="100%" height="100%" fill="${fill}"/>`;
const hsl = (hue, saturation, lightness) =>
  `hsl(${Math.round(hue) % 360},${saturation}%,${lightness}%)`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function seededRandom(seed) {
  let state = seed * 2654435761;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** The area below the curve `heightAt(x)`. */
function ridge(width, height, heightAt, fill) {
  const points = times(width / 4 + 1, (step) => `${step * 4},${heightAt(step * 4).toFixed(1)}`);
  return `<polygon points="0,${height} ${points.join(' ')} ${width},${height}" fill="${fill}"/>`;
}

export function landscape(seed) {
  const random = seededRandom(seed);
  const hue = 170 + ((seed * 67) % 200);
  const sky = `<linearGradient id="sky" x2="0" y2="0.7"><stop stop-color="${hsl(hue, 55, 45)}"/><stop offset="1" stop-color="${hsl(20 + random() * 30, 95, 82)}"/></linearGradient>`;
  const sun = circle(
    100 + random() * 440,
    110 + random() * 70,
    26 + random() * 24,
    'fill="#fff6dc"',
  );
  const hills = times(5, (layer) => {
    const phases = times(4, () => random() * TURN);
    const roughness = (x) =>
      phases.reduce(
        (sum, phase, octave) => sum + Math.sin((x / 95) * 2.3 ** octave + phase) / 2.4 ** octave,
        0,
      );
    const heightAt = (x) => 205 + layer * 43 + roughness(x) * (36 - layer * 5);
    return ridge(640, 420, heightAt, hsl(hue + layer * 4, 32, 66 - layer * 13));
  });
  return svg(640, 420, sky, backdrop('url(#sky)'), sun, hills);
}

export function orbit(time) {
  const random = seededRandom(7);
  const stars = times(40, () => circle(random() * 320, random() * 210, 0.8, 'fill="#8790c4"'));
  const planets = ['#7dd3fc', '#fb7185', '#86efac'].map((colour, index) => {
    const radius = 40 + index * 26;
    const angle = TURN * time * (3 - index) + index * 2;
    const [x, y] = [160 + radius * Math.cos(angle), 105 + radius * Math.sin(angle)];
    const path = circle(160, 105, radius, 'fill="none" stroke="#343b6b"');
    return path + circle(x, y, 5 + index * 2, `fill="${colour}"`);
  });
  return svg(320, 210, backdrop('#12152e'), stars, circle(160, 105, 20, 'fill="#fcd34d"'), planets);
}

export function wave(time) {
  const swells = times(4, (layer) => {
    const phase = TURN * time * (layer % 2 ? 1 : -1) + layer;
    const heightAt = (x) => 95 + layer * 28 + 9 * Math.sin(x / (26 + layer * 7) + phase);
    return ridge(320, 210, heightAt, hsl(195 + layer * 8, 75, 66 - layer * 12));
  });
  return svg(320, 210, backdrop('#ffe9c7'), circle(240, 52, 24, 'fill="#ff9f5a"'), swells);
}

export function pulse(time) {
  return svg(32, 32, circle(16, 16, 11 + 4 * Math.sin(TURN * time), 'fill="#e5484d"'));
}

/** A circle and a frame, which show at a glance how a picture was scaled and clipped. */
export function target() {
  const rings = ['#fff', '#e5484d', '#fff', '#e5484d'].map((colour, index) =>
    circle(60, 40, 32 - index * 8, `fill="${colour}"`),
  );
  const frame = '<rect width="120" height="80" fill="none" stroke="#fcd34d" stroke-width="8"/>';
  return svg(120, 80, backdrop('#3a5fd9'), frame, rings);
}

export function logo() {
  const tile = (x, y, fill) =>
    `<rect x="${x}" y="${y}" width="28" height="28" rx="7" fill="${fill}"/>`;
  const tiles = [tile(2, 2, '#3a5fd9'), tile(2, 34, '#8da4ff'), tile(34, 34, '#3a5fd9')];
  return svg(64, 64, tiles, circle(48, 16, 14, 'fill="#ff9f5a"'));
}
