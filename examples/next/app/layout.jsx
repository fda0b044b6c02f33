import 'pixbind/styles.css';

export const metadata = { title: 'pixbind in Next.js', icons: '/logo.svg' };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
