/** Storybook marks all its files `no-store`, which would keep every image out of IndexedDB. */
export default function allowStoringImages(app) {
  for (const folder of ['/demo', '/material-icons']) {
    app.use(folder, (_request, response, next) => {
      response.setHeader('Cache-Control', 'max-age=3600');
      next();
    });
  }
}
