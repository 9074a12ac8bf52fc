import { element } from "./dom.js";

/** Calls `open` with each file that is chosen with the button or dropped on the page. */
export function setUpFiles(open: (file: File) => Promise<void>): void {
  const openAll = async (files: FileList | null): Promise<void> => {
    for (const file of [...(files ?? [])]) await open(file);
  };

  const input = element<HTMLInputElement>("file");
  element("open").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    void openAll(input.files);
    input.value = "";
  });

  // These listen while capturing, because CodeMirror would insert a dropped file into the present text.
  const onFiles = (type: "dragover" | "dragleave" | "drop"): void => {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void openAll(event.dataTransfer.files);
    };
    addEventListener(type, listener, { capture: true });
  };
  onFiles("dragover");
  onFiles("dragleave");
  onFiles("drop");
}
