// The byte loops of the CSV connector, in AssemblyScript with 128-bit SIMD.
//
// They allocate nothing, and keep only the dialect between calls: the caller lays out memory, and leaves 64 bytes of slack
// after every region, as loads and stores run past its end. They only ever take a shortcut. What is unusual goes
// back to the tokenizer and the cell parsers, which define the format.

export { configure } from "./dialect";
export { countRecords, endsInQuotes } from "./count";
export { locateTexts, metEmptyCell, readNumbers } from "./decode";
export { joinLines } from "./bytes";
export { leftUnchecked, scan, spansLines, stoppedAt } from "./scan";
export { writeRows } from "./write";
export { configureOutput } from "./output";
