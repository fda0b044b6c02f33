// An app that uses icons and nothing else of the library.
import { createRoot, hydrateRoot } from 'react-dom/client';
import { App } from './App.jsx';

const root = document.getElementById('root');
if (root.hasChildNodes()) hydrateRoot(root, <App initialIcon="/photo.jpg" />);
else createRoot(root).render(<App />);
