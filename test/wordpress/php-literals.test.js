// Whatever src/php/literal.ts writes, real PHP must read back unchanged.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { phpValue as encoded, phpVersions, runPhp } from '../support/wordpress.js';

const { phpCall, phpComment, phpString, phpValue } = createRequire(import.meta.url)(
	'../../lib/php/literal.js',
);

const syntax = [
	'\\',
	"'",
	'"',
	'$a',
	'{$a}',
	'${a}',
	'?>',
	'<?php',
	'*/',
	'\\x41',
	'\\u{41}',
	'\\0',
	'0',
	'1',
];
const controls = ['\0', '\n', '\r', '\t', '\x7f', '\u2028', '\ufeff'];
const character = fc.string({ unit: 'binary', minLength: 1, maxLength: 1 });
const text = fc.string({ unit: fc.oneof(fc.constantFrom(...syntax, ...controls), character) });
const { value } = fc.letrec((tie) => ({
	value: fc.oneof(
		{ maxDepth: 4 },
		fc.constantFrom(null, true, false, 2 ** 63, -(2 ** 63), 1e21, 5e-324),
		fc.maxSafeInteger(),
		fc.double({ noNaN: true, noDefaultInfinity: true }),
		text,
		fc.array(tie('value')),
		fc.dictionary(fc.oneof(text, fc.constantFrom('0', '1', '-1', '01', '__proto__')), tie('value')),
	),
}));

/** Drawn ahead, so that one PHP request checks them all. */
const samples = (arbitrary) => fc.sample(arbitrary, { seed: 20_26, numRuns: 2000 });

describe.each(phpVersions)('in PHP %s', (php) => {
	test('any string has the same bytes', async () => {
		const strings = samples(text);

		const printed = await runPhp(
			`echo json_encode(array_map('bin2hex', [${strings.map(phpString).join(',\n')}]));`,
			{ php },
		);

		expect(JSON.parse(printed).map((hex) => Buffer.from(hex, 'hex').toString())).toEqual(strings);
	});

	test.each([
		['as a literal', (each) => phpValue(each)],
		['as an argument', (each) => phpCall('same', [each], '\t')],
	])('any JSON value %s is identical to what json_decode() gives', async (_, write) => {
		const values = samples(value);

		const printed = await runPhp(
			`function same($value) { return $value; }
			$written = [${values.map(write).join(',\n')}];
			echo json_encode(array_map(fn ($a, $b) => $a === $b, $written, ${encoded(values)}));`,
			{ php },
		);

		const isSame = JSON.parse(printed);
		expect(values.filter((_, index) => !isSame[index])).toEqual([]);
	});

	test('no text gets out of a comment', async () => {
		const comments = samples(text).map((each) => phpComment(`${each} echo 'escaped';`));

		expect(await runPhp(`${comments.join('\n')}\necho 'end';`, { php })).toBe('end');
	});
});
