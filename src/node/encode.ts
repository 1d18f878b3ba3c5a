/** Text as bytes in an encoding that `TextDecoder` knows by this name. */
export async function encode(text: string, encoding: string): Promise<Buffer> {
  if (encoding === "utf-8") return Buffer.from(text);
  const { default: iconv } = await import("iconv-lite");
  return iconv.encode(text, encoding, { addBOM: false });
}
