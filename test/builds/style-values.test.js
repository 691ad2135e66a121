// The oracle for a variable is a .css file with its value written out.
import { beforeAll, expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { seeded } from '../support/sources.js';

const random = seeded(17 + Number(process.env.SEED ?? 0));
const pick = (list) => list[Math.floor(random() * list.length)];

const numbers = '0 1 3 16 -2 +4 007 1.10 .5 0.50 1e3 1.23456789012345 12345678901234567890'.split(' ');
const words = 'Salt and or not null true false red Gold in from if auto sans-serif -x --y Ünï 2xl a_b'.split(
	' ',
);
const others = [
	...'#FFF #c0ffee #ff000080 #add .site-header [data-a=b] * > ~ % U+26 1.2.3 a=b a&b 2024-12-24'.split(' '),
	...[
		'"a b"',
		`'it\\'s'`,
		'"#{1+1}"',
		'"a\\\\b"',
		'"// c"',
		'"\\f101"',
		'[full-start]',
		'(min-width: 600px)',
		'(a: 1, b: 2)',
	],
	...[
		'//cdn.example.com/a,b?c=1',
		'url(https://example.com/a.png?b=1&c)',
		'var(--a, 1/2)',
		'if(style(--a): 1)',
	],
	...[
		'rgba(0,0,0,.5)',
		'rgb(0 0 0 / 50%)',
		'hsl(120deg 50% 50%)',
		'hsl(120 50 50)',
		'hwb(1 2 3)',
		'oklch(0.7 0.1 200)',
	],
	...[
		'rgb(var(--a) / 50%)',
		'rgb(from red r g b)',
		'color-mix(in srgb, red 10%, blue)',
		'color(display-p3 1 0 0)',
	],
	...[
		'calc(1px + 2px)',
		'calc(1/3)',
		'clamp(1rem, 2vw + 1rem, 3rem)',
		'clamp(0, 1px, 2px)',
		'min(1px, 2em)',
		'round(1.5)',
	],
	...['invert(1)', 'saturate(2)', 'repeat(2, 1fr)', 'length(a)', 'calc(-1*2px)'],
];
const part = () =>
	pick([() => pick(numbers) + pick(['', '', 'px', 'rem', '%']), () => pick(words), () => pick(others)])();
const joined = () =>
	Array.from(
		{ length: pick([1, 2, 3]) },
		() => pick([' ', ' ', ', ', ',', ' / ', '/', ' + ', ' - ', ' * ']) + part(),
	);
/** Sass works these out, as the last test shows. */
const isSum = (value) => /\d[a-z%]/.test(value) && /^[\d.e+-]+[a-z%]*( [*+-] [\d.e+-]+[a-z%]*)+$/.test(value);
const values = [
	...['Salt and Pepper, serif', '1 / 3', '16/9', '1 + 1', '1px -2px', '"Source Sans 3", serif'],
	...numbers,
	...words,
	...others,
	...Array.from({ length: 250 }, () => part() + joined().join('')),
	// Either would begin a comment.
].filter((value) => !isSum(value) && !/\/\*|\*\//.test(value));

const sheet = (use) => values.map((value, index) => `.v${index} { ${use(value, `$v${index}`)} }`).join('\n');
/** Sass takes the quotes off interpolated strings. */
const interpolated = (value, name) => (/^["'].*["']$/.test(value) ? name : `#{${name}}`);

let project, output;
const built = (name) => project.read(`dist/${name}.css`);
/** Without the fallbacks that PostCSS puts before a declaration. */
const rules = (name) =>
	built(name)
		.split(/(?=\.v\d+\{)/)
		.map((rule) => rule.replace(/\{x:.*;x:/, '{x:'));

beforeAll(async () => {
	const variables = {
		...Object.fromEntries(values.map((value, index) => [`v${index}`, value])),
		...{
			cdn: 'https://cdn.example.com/img',
			header: '.site-header > a:hover',
			wide: '(min-width: 600px)',
		},
		...{
			release: '1.10',
			tag: '"#{1+1}"',
			quoted: '".a"',
			gap: '1.50rem',
			count: 3,
			off: false,
			none: 'null',
		},
		...{
			ink: '#336699',
			veil: 'rgba(0,0,0,.5)',
			sizes: ['1px', '2px'],
			points: '(small: 1px, large: 2px)',
		},
		...{
			font_size: 16,
			pad: 'calc(pxAsRem(8) + 1vw)',
			double: '8px * 2',
			sum: 'calc(1px + 2px)',
			alias: '$gap',
		},
		shade: 'rgba(#000, .5)',
	};
	project = createProject({
		'webpack.config.js': config(`src: { '*.{css,pcss,scss,sass}': true }`),
		'src/variables.js': `module.exports = ${JSON.stringify(variables)};`,
		'theme.json': {
			version: 3,
			settings: {
				typography: { fontFamilies: [{ slug: 'title', fontFamily: 'Salt and Pepper, serif' }] },
				dimensions: { aspectRatios: [{ slug: 'wide', ratio: '16/8' }] },
				custom: { columns: '1 / 3', link: 'var:preset|color|ink' },
			},
		},
		'src/written.css': sheet((value) => `x: ${value}`),
		'src/post.pcss': sheet((_, name) => `x: ${name}`),
		'src/alone.scss': sheet((_, name) => `x: ${name}`),
		'src/interpolated.scss': sheet((value, name) => `x: ${interpolated(value, name)}`),
		'src/indented.sass': values.map((_, index) => `.v${index}\n\tx: $v${index}\n`).join(''),
		'src/places.scss': `@mixin pass($value) { x: $value } @mixin from($query) { @media #{$query} { @content } }
			#{$header}, #{$quoted} { src: url("#{$cdn}/a.png"); content: "v#{$release}" $tag; color: $wp-raw-custom-link;
				@include pass($wp-raw-custom-columns); @include pass($wp-raw-preset-font-family-title) }
			@include from($wide) { a { @each $release in 2 { order: $release; } } }`,
		'src/link.pcss': 'a { color: $wp-raw-custom-link }',
		'src/sums.scss': `@use 'sass:color'; @use 'sass:list'; @use 'sass:map'; @use 'sass:math'; a {
			a: $gap * 2; b: -$count + 1; c: color.channel($ink, 'red'); d: color.channel($veil, 'alpha'); e: list.nth($sizes, 2) * 2;
			f: map.get($points, large); g: $off or $none or neither; h: $pad; i: $double; j: $sum * 2; k: $alias * 2; l: $shade;
			m: math.div(100%, $wp-raw-preset-aspect-ratio-wide); n: $wp-raw-preset-aspect-ratio-wide * 1px;
			o: calc(1px / $wp-raw-preset-aspect-ratio-wide); aspect-ratio: $wp-raw-preset-aspect-ratio-wide }`,
	});
	output = await project.build();
});

test.each(['post', 'alone', 'interpolated', 'indented'])(
	'generated values reach the sheet as written: %s',
	(name) => {
		expect(rules('written')).toHaveLength(values.length);
		expect(rules(name)).toEqual(rules('written'));
	},
);

test('Sass has nothing to say of any value', () => {
	expect(output).not.toContain('advice from Sass');
});

test('a value works as a URL, a selector, a query and an argument, and theme.json may refer to a preset', () => {
	expect(built('places')).toBe(
		'.site-header>a:hover,.a{src:url(https://cdn.example.com/img/a.png);content:"v1.10" "#{1+1}";color:var(--wp--preset--color--ink);' +
			'x:1 / 3;x:Salt and Pepper,serif}@media(min-width:600px){a{order:2}}',
	);
	expect(built('link')).toBe('a{color:var(--wp--preset--color--ink)}');
});

test('Sass still works with numbers, colours, ratios, lists and maps', () => {
	expect(built('sums')).toBe(
		'a{a:3rem;b:-2;c:51;d:.5;e:4px;f:2px;g:neither;h:calc(.5rem + 1vw);i:16px;j:6px;k:3rem;l:rgba(0,0,0,.5);' +
			'm:50%;n:2px;o:.5px;aspect-ratio:16/8}',
	);
});
