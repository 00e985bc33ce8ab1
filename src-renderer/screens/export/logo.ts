/** In pixels: four times the room that a report gives a logo, which is sharp in print. */
const BOX = { width: 800, height: 160 };
const MAX_FILE_BYTES = 10 * 2 ** 20;
/** In Base64, what fits a logo's 256 KB. */
const MAX_CHARACTERS = 340_000;

/** Draws a picture anew as a small PNG, in Base64. Only its pixels are kept, so nothing in an SVG file reaches a report. */
export async function rasterised(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name} is larger than 10 MB. Choose a smaller copy.`);
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  try {
    await image.decode();
    const fit = Math.min(BOX.width / image.naturalWidth, BOX.height / image.naturalHeight);
    const draw = (scale: number): string => {
      const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) => Math.ceil(side * scale));
      const canvas = Object.assign(document.createElement("canvas"), { width, height });
      const context = Object.assign(canvas.getContext("2d")!, { imageSmoothingQuality: "high" });
      context.drawImage(image, 0, 0, width, height);
      return canvas.toDataURL("image/png").split(",")[1];
    };
    const sharp = draw(fit);
    return sharp.length <= MAX_CHARACTERS ? sharp : draw(fit / 2);
  } catch {
    throw new Error(`${file.name} is not a picture that can be read. Choose a PNG, JPEG or SVG file.`);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
