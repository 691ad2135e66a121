import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
	parseDependenciesComment,
	withoutDependenciesComment,
} from '../../lib/input/dependencies-comment.js';
import { extensionTypes, parseExtensionName } from '../../lib/discovery/blocks/extension-name.js';
import { UserError } from '../../lib/input/problem.js';
import { parsePathQuery } from '../../lib/options/path-query.js';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 20261220, numRuns: 2000 });
/** Text of these pieces, which meets a parser's edges far more often than arbitrary text does. */
const madeOf = (...pieces) =>
	fc
		.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 2 })), {
			maxLength: 10,
		})
		.map((list) => list.join(''));

describe('a path query', () => {
	const values = {
		strategy: ['defer', 'async'],
		in_footer: [true, false],
		fetchpriority: ['auto', 'low', 'high'],
		inline: [true, false],
		position: ['before', 'after'],
	};
	const segments = fc.array(fc.stringMatching(/^[a-zé][\wé .&=-]{0,8}$/), { minLength: 1, maxLength: 4 });
	const pairs = fc
		.shuffledSubarray(Object.keys(values))
		.chain((keys) =>
			fc.tuple(...keys.map((key) => fc.tuple(fc.constant(key), fc.constantFrom(...values[key])))),
		);

	test('reads back as written, in any order and with either slash', () => {
		check(segments, pairs, fc.constantFrom('/', '\\', '//', '/./'), (path, query, slash) => {
			const written = `${path.join(slash)}?${query.map((pair) => pair.join('=')).join('&')}`;
			expect(parsePathQuery(written, 'here')).toEqual({
				path: path.join('/'),
				loading: Object.fromEntries(query),
				problems: [],
			});
		});
	});

	test('gives a valid value or a problem for each parameter of any text', () => {
		check(
			madeOf('&', '=', '?', '%', 'inline', 'strategy=', 'defer', 'true', '__proto__', 'constructor'),
			(query) => {
				const { loading, problems } = parsePathQuery(`a.js?${query}`, 'here');
				Object.entries(loading).forEach(([key, value]) => expect(values[key]).toContain(value));
				expect(Object.keys(loading).length + problems.length).toBe(new URLSearchParams(query).size);
				problems.forEach((problem) =>
					expect(problem).toEqual({
						place: 'here',
						cause: expect.any(String),
						fix: expect.any(String),
					}),
				);
			},
		);
	});
});

describe("an extension's name", () => {
	const word = fc.oneof(
		fc.stringMatching(/^[a-z0-9]{1,6}$/),
		fc.constantFrom('script', 'style', 'module', 'setup', 'view', 'editor'),
	);
	const extensionFor = (type) => (type === 'setup' ? 'php' : type.endsWith('style') ? 'scss' : 'tsx');

	test('reads back, unless the end of the block makes a longer type', () => {
		check(
			fc.array(word, { minLength: 2, maxLength: 5 }),
			fc.constantFrom(...extensionTypes),
			(words, type) => {
				const longer = `${words.at(-1)}-${type}`;
				const expected =
					words.length > 2 && extensionTypes.includes(longer)
						? { block: words.slice(0, -1).join('-'), type: longer }
						: { block: words.join('-'), type };
				expect(parseExtensionName(`${words.join('-')}-${type}.${extensionFor(type)}`)).toEqual(
					expected,
				);
			},
		);
	});

	test('is refused, or accounted for to the last character', () => {
		const outcomes = new Set();
		check(
			madeOf('core', '-', 'core-list', 'view', '_'),
			fc.constantFrom('', ...extensionTypes),
			fc.constantFrom('.js', '.css', '.php', '.d.ts', ''),
			(start, end, extension) => {
				const name = `${start}-${end}${extension}`;
				const parsed = parseExtensionName(name);
				outcomes.add(Boolean(parsed));
				if (parsed) {
					expect(`${parsed.block}-${parsed.type}${extension}`).toBe(name);
					expect(parsed.block).toMatch(/^[a-z0-9-]+-[a-z0-9-]+$/);
				}
			},
		);
		expect(outcomes.size).toBe(2);
	});
});

describe('the dependencies comment', () => {
	const handles = fc.array(fc.stringMatching(/^[a-z@][\w./-]{0,10}$/), { maxLength: 6 });
	const space = fc.constantFrom('', ' ', '\t', '  ');

	test('gives each handle once, however it is spaced, and leaves every line in place', () => {
		check(handles, space, fc.boolean(), fc.constantFrom('\n', '\r\n'), (list, gap, isBlock, lineEnd) => {
			const text = `${gap}ADDITIONAL_DEPENDENCIES${gap}:${gap}${list.join(`${gap},${gap}`)}${gap}`;
			const source = `${isBlock ? `/*${text} */` : `//${text}`}${lineEnd}a, b;`;
			expect(parseDependenciesComment(source, 'a.js')).toEqual([...new Set(list)]);
			expect(withoutDependenciesComment(source)).toBe(`${lineEnd}a, b;`);
		});
	});

	test('counts on the first line only', () => {
		check(fc.stringMatching(/^[\w ;/]{0,12}$/), handles, (first, list) => {
			expect(parseDependenciesComment(`${first}\n//ADDITIONAL_DEPENDENCIES: ${list}`, 'a.js')).toEqual(
				[],
			);
		});
	});

	test('gives handles or an error that names the line, for any text', () => {
		check(madeOf(',', ' ', 'jquery', '"', ';', '?', '\n'), (text) => {
			let found;
			try {
				found = parseDependenciesComment(`//ADDITIONAL_DEPENDENCIES:${text}`, 'a.js');
			} catch (error) {
				expect(error.constructor.name).toBe(UserError.name);
				return void expect(error.message).toContain('a.js:1');
			}
			found.forEach((handle) => expect(handle).toMatch(/^[^\s,?'"]+$/));
		});
	});
});
