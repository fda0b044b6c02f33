import { Icon, IconButton } from 'pixbind';
import { useState } from 'react';

export function App({ initialIcon = '⭐' }) {
  const [icon, setIcon] = useState(initialIcon);
  const showBlob = async () => setIcon(await (await fetch('/logo.svg')).blob());
  return (
    <>
      <Icon label="Shown" icon={icon} />
      <IconButton icon="🔗" onClick={() => setIcon('/photo.jpg')}>
        URL
      </IconButton>
      <IconButton icon="📄" onClick={showBlob}>
        Blob
      </IconButton>
    </>
  );
}
