import { Button } from "@fluentui/react-components";
import { FolderOpenRegular } from "@fluentui/react-icons";
import { type ReactNode, useRef } from "react";

interface Props {
  /** What the file is to hold. */
  subject: string;
  accept: string;
  multiple?: boolean;
  onOpen(files: File[]): void;
  /** Small enough to sit inside a field. */
  isIcon?: boolean;
}

/** Lets the user choose files from disk. The page reads them where they are. */
export function OpenButton({ subject, accept, multiple, isIcon, onOpen }: Props): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const title = `Open a file: ${subject}`;
  return (
    <>
      <Button
        size="small"
        icon={<FolderOpenRegular fontSize={16} />}
        appearance={isIcon ? "transparent" : undefined}
        title={title}
        aria-label={title}
        onClick={() => chooser.current!.click()}
      >
        {isIcon ? undefined : "Open a file"}
      </Button>
      <input
        ref={chooser}
        type="file"
        hidden
        accept={accept}
        multiple={multiple}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Otherwise next month's file of the same name would be no change.
          target.value = "";
          if (files.length > 0) onOpen(files);
        }}
      />
    </>
  );
}
