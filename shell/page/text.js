/** @param {string} text In lower case and without accents, for searches and the names of files. */
export const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** @param {string} svg As the `src` of an image. */
export const svgAddress = (svg) => `data:image/svg+xml,${encodeURIComponent(svg)}`;
