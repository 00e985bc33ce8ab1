const LONGEST_STEM = 60;

/** A user's title as a file name that every system accepts. `extension` has no dot. */
export function fileName(title: string, extension: string): string {
  const cleaned = title.replace(/[\p{Cc}<>:"/\\|?*\s]+/gu, " ");
  const stem = [...cleaned]
    .slice(0, LONGEST_STEM)
    .join("")
    .replace(/^[. ]+|[. ]+$/g, "");
  const reserved = /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(stem);
  return `${stem === "" || reserved ? `Portfolio ${stem}`.trim() : stem}.${extension}`;
}
