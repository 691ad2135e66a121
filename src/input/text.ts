import { isUtf8 } from 'node:buffer';
import { UserError } from './problem.js';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32';

/** Source text starts with an ASCII character, so zero bytes give UTF-16 away even without a byte-order mark. */
export function detectEncoding(bytes: Buffer): Encoding {
	const head = bytes.toString('hex', 0, 4);
	if (/^(fffe0000|0000|..000000)/.test(head)) {
		return 'utf-32';
	}
	if (/^(fffe|..00)/.test(head)) {
		return 'utf-16le';
	}
	return /^(feff|00)/.test(head) ? 'utf-16be' : 'utf-8';
}

function firstLineNotInUtf8(bytes: Buffer): number {
	const lines = bytes.toString('latin1').split('\n');
	return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
}

/** The text of a file as people save them, without a byte-order mark and, unless they are kept, with LF line ends. */
export function decodeText(bytes: Buffer, place: string, { keepLineEnds = false } = {}): string {
	const encoding = detectEncoding(bytes);
	const fix = 'Save the file as UTF-8.';
	if (encoding === 'utf-8' && !isUtf8(bytes)) {
		const cause = 'This line is not valid UTF-8. The file seems to be in a legacy code page.';
		throw new UserError({ place: `${place}:${firstLineNotInUtf8(bytes)}`, cause, fix });
	}
	try {
		const text =
			encoding === 'utf-8'
				? bytes.toString()
				: new TextDecoder(encoding, { fatal: true }).decode(bytes);
		return (keepLineEnds ? text : text.replace(/\r\n?/g, '\n')).replace(/^\uFEFF+/, '');
	} catch {
		throw new UserError({ place, cause: 'The file is neither valid UTF-8 nor valid UTF-16.', fix });
	}
}
