const longestSide = 1600;
const mostBytes = 1_000_000;
const qualities = [0.82, 0.65, 0.5, 0.3];
const previewSide = 240;

/** The browser turns the picture as its camera says. The copy has none of the camera's data, such as the place. */
async function decode(file: Blob, name: string) {
  try {
    return await createImageBitmap(file);
  } catch {
    throw new Error(`${name} is not a picture that this browser can read. Use a JPEG or PNG file.`);
  }
}

function draw(picture: ImageBitmap, side: number) {
  const scale = Math.min(1, side / Math.max(picture.width, picture.height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(picture.width * scale));
  canvas.height = Math.max(1, Math.round(picture.height * scale));
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("This device has too little memory for the photo. Close other apps and try again.");
  // JPEG would make a transparent part black.
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas;
}

const previewOf = (picture: ImageBitmap) => draw(picture, previewSide).toDataURL("image/jpeg");

/** A JPEG that the server takes, and a small copy to show. */
export async function shrink(file: File): Promise<{ jpeg: Blob; preview: string }> {
  const picture = await decode(file, file.name);
  try {
    const canvas = draw(picture, longestSide);
    for (const quality of qualities) {
      const jpeg = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/jpeg", quality));
      if (jpeg && jpeg.size <= mostBytes) return { jpeg, preview: previewOf(picture) };
    }
    throw new Error(`${file.name} cannot be made small enough to send. Take the photo again.`);
  } finally {
    picture.close();
  }
}
