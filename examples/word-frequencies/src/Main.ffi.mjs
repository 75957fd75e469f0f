// Some systems save "é" as an "e" and an accent. This makes the two spellings one.
export const composeAccents = (text) => text.normalize("NFC");
