'use client';
import { useId, useRef, useState, type CSSProperties, type KeyboardEvent } from 'react';
import type { NameField, TreeNewRow } from '../../core/tree/features/editing/types.ts';
import { FIELD_KEYS } from '../../core/tree/keymap.ts';
import type { TreeId } from '../../core/tree/model/accessors.ts';
import { useFieldFocus } from '../../hooks/tree/useEditing.ts';
import { Icon } from '../Icon/Icon.tsx';
import { folder, leaf } from './glyphs.tsx';
import { PART_STYLE, rowStyle } from './styles.ts';

/** Safari ends an IME composition before its last keydown, which only this key code identifies. */
const IME_KEY_CODE = 229;

const INPUT: CSSProperties = {
  width: '100%',
  boxSizing: 'border-box',
  userSelect: 'text',
  WebkitUserSelect: 'text',
};

/** The error message would be clipped below the last visible row. */
function scrollIntoView(element: HTMLElement | null) {
  element?.scrollIntoView?.({ block: 'nearest' });
}

/** The input for renaming an item or naming a new one. */
export function NameInput({ field }: { field: NameField }) {
  const input = useRef<HTMLInputElement>(null);
  const [isSaving, setSaving] = useState(false);
  const [errorMessage, setErrorMessage] = useState<string>();
  const messageId = useId();
  const hasUserLeft = useFieldFocus(input);

  async function save() {
    if (isSaving) return;
    setSaving(true);
    setErrorMessage(await field.submit(input.current!.value));
    setSaving(false);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, isComposing, keyCode } = event.nativeEvent;
    const action = FIELD_KEYS[key];
    if (!action || isComposing || keyCode === IME_KEY_CODE) return;
    // The key must not submit a form or close a dialog around the tree.
    event.preventDefault();
    event.stopPropagation();
    if (action === 'submit') void save();
    else field.cancel();
  }

  return (
    <span className="pixbind-tree-rename" style={{ position: 'relative', flex: 1, minWidth: 0 }}>
      <input
        ref={input}
        dir="auto"
        defaultValue={field.defaultValue}
        readOnly={isSaving}
        spellCheck={false}
        autoComplete="off"
        aria-label={field.label}
        aria-invalid={!!errorMessage}
        aria-describedby={errorMessage && messageId}
        style={INPUT}
        onKeyDown={onKeyDown}
        onChange={() => setErrorMessage(undefined)}
        // Keeps the browser's menu, for pasting, instead of the row's.
        onContextMenu={(event) => event.stopPropagation()}
        onBlur={(event) => {
          // A rejected name is not submitted again.
          if (hasUserLeft(event) && !errorMessage) void save();
        }}
      />
      {errorMessage && (
        <span
          ref={scrollIntoView}
          id={messageId}
          role="alert"
          style={{ position: 'absolute', top: '100%', insetInline: 0, whiteSpace: 'normal' }}
        >
          {errorMessage}
        </span>
      )}
    </span>
  );
}

interface NewRowProps {
  row: TreeNewRow<TreeId>;
  field: NameField;
  checkable: boolean | undefined;
}

/** The row for naming a new item. It has a default icon, since there is no item to convert yet. */
export function NewRow({ row: { props, depth, isFolder }, field, checkable }: NewRowProps) {
  return (
    <div
      {...props}
      className="pixbind-tree-row"
      style={{ ...props.style, ...rowStyle(depth, false) }}
    >
      {checkable && <span className="pixbind-tree-checkbox" style={PART_STYLE} />}
      <Icon className="pixbind-tree-icon" icon={isFolder ? folder() : leaf()} />
      <NameInput field={field} />
    </div>
  );
}
