import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function findChromium() {
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found)
    throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its path.');
  return found;
}

/** Opens `url` in headless Chromium, and returns the text of `selector` once it appears. */
export async function textInBrowser(url, selector) {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  try {
    const page = await browser.newPage();
    const failure = new Promise((_resolve, reject) => page.on('pageerror', reject));
    return await Promise.race([failure, page.goto(url).then(() => page.textContent(selector))]);
  } finally {
    await browser.close();
  }
}
