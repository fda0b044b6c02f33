// Renders the component that the test names, and records on `window` what it reports.
import {
  AnimatedGif,
  byDepth,
  CachedImage,
  configureGifs,
  createImageCache,
  IconTree,
  ImageCacheProvider,
} from 'pixbind';
import 'pixbind/styles.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';

const cache = createImageCache();
const report = { errors: [], frames: [] };
const noteError = (error) => report.errors.push(error.message);
const keepHandle = (handle) => {
  window.handle = handle;
};

const scenes = {
  image: (props) => <CachedImage alt="" onError={noteError} {...props} />,
  images: (list) =>
    list.map((props, key) => <CachedImage key={key} alt="" onError={noteError} {...props} />),
  gif: (props) => (
    <AnimatedGif
      alt=""
      ref={keepHandle}
      onError={noteError}
      onLoad={(info) => (report.info = info)}
      onFrame={(frame) => report.frames.push(frame)}
      onPlayingChange={(playing) =>
        (report[playing ? 'startedAt' : 'stoppedAt'] = performance.now())
      }
      onEnd={() => (report.hasEnded = true)}
      {...props}
    />
  ),
  /** Each picture twice, as an `<img>` and as an animation, under the same rules. */
  boxes: ({ src, props, css }) => (
    <div key={JSON.stringify([props, css])}>
      <style>{`:where(.frame) { width: 300px; position: relative } ${css}`}</style>
      {['img', AnimatedGif].map((Picture, key) => (
        <div key={key} className="frame">
          <Picture src={src} alt="" className="own" {...props} />
        </div>
      ))}
    </div>
  ),
  tree({ rows }) {
    const children = Array.from({ length: rows - 1 }, (_, id) => ({ id, name: `Row ${id + 2}` }));
    const items = [{ id: 'root', name: 'Row 1', children }];
    return (
      <IconTree
        aria-label="Rows"
        items={items}
        height={300}
        iconConverter={byDepth(['📁', '📄'])}
      />
    );
  },
};

const root = createRoot(document.getElementById('root'));
function show([scene, props]) {
  root.render(
    <StrictMode>
      <ImageCacheProvider cache={cache}>{scenes[scene](props)}</ImageCacheProvider>
    </StrictMode>,
  );
}

addEventListener('error', noteError);
addEventListener('unhandledrejection', ({ reason }) => noteError(reason));
Object.assign(window, { cache, configureGifs, report, show });
