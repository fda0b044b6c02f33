import { AnimatedGif, createImageCache, Icon, ImageCacheProvider } from 'pixbind';
import { createRoot } from 'react-dom/client';

const root = createRoot(document.getElementById('root'));
// Keeps only what is on screen, so that what grows in memory is the player's doing.
const cache = createImageCache({ maxMemoryBytes: 0 });

/** Shows each of `sources` in a box of `size`, and resolves once all have loaded. */
window.show = (contender, sources, size, props) =>
  new Promise((resolve, reject) => {
    const Picture = contender === 'img' ? 'img' : AnimatedGif;
    let waiting = sources.length;
    root.render(
      <ImageCacheProvider cache={cache}>
        {sources.map((src, index) => (
          <Picture
            key={index}
            src={src}
            alt=""
            style={{ ...size, objectFit: 'contain' }}
            onLoad={() => --waiting || resolve()}
            onError={reject}
            {...props}
          />
        ))}
      </ImageCacheProvider>,
    );
    if (waiting === 0) resolve();
  });

/** Shows each of `sources` as an animated icon of `size` pixels. */
window.showIcons = (contender, sources, size) =>
  root.render(
    sources.map((src, index) =>
      contender === 'img' ? (
        <img key={index} src={src} alt="" width={size} height={size} />
      ) : (
        <Icon key={index} icon={{ src, animated: true }} size={size} />
      ),
    ),
  );
