// Runs inside an installed app, in plain Node.
import { AnimatedGif, CachedImage, IconButton, IconTree } from 'pixbind';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';

const elements = [
  createElement(CachedImage, { src: '/photo.jpg', alt: 'Hills' }),
  createElement(AnimatedGif, { src: '/wave.gif', alt: 'Waves' }),
  createElement(IconButton, { icon: '/logo.svg' }, 'Add'),
  createElement(IconTree, { 'aria-label': 'Notes', items: [{ name: '1.txt' }] }),
];
console.log(JSON.stringify(elements.map((element) => renderToString(element))));
