// Runs in the browser, so it is one function that refers to nothing outside itself.
/* global document, getComputedStyle, CSSStyleSheet, CSSKeyframesRule, CSSStyleRule, CSSScopeRule, CSSMediaRule */
/* global CSSNestedDeclarations, CSSLayerStatementRule */

/**
 * Makes an element for every selector of every sheet, and gives the values that a built sheet computes otherwise than
 * the source. Chromium parses each sheet first. Then states become classes and pseudo-elements become children, with
 * the same specificity, so that `:hover` and `::placeholder` can be matched. With `eachMedia`, the media queries are
 * turned on one at a time; without it, they apply as the window has them.
 */
export function compareComputedStyles({ source, built, eachMedia }) {
	const name = String.raw`(?:\\[\da-f]{1,6} ?|\\.|[\w\u0080-\uffff-])+`;
	const attribute = String.raw`\[(?:"(?:\\.|[^"])*"|\\.|[^\]])*\]`;
	const logical = String.raw`:(?:is|where|not|has)\(`;
	const token = new RegExp(
		String.raw`${attribute}|${logical}|::?${name}(?:\((?:[^()]|\([^()]*\))*\))?|[.#]?${name}|\s*[>+~,]\s*|[^]`,
		'gi',
	);
	const slug = (text) => text.replace(/^:+/, '').replace(/[^a-z\d-]/gi, (sign) => `_${sign.charCodeAt(0)}`);
	const unescape = (text) =>
		text.replace(
			/\\([\da-f]{1,6}) ?|\\(.)/gi,
			(_, hex, sign) => sign ?? String.fromCodePoint(parseInt(hex, 16)),
		);

	const matchable = (selector) =>
		selector.replace(token, (part, at) => {
			if (part.startsWith('::')) {
				return `${/(^|[ (])$/.test(selector.slice(0, at)) ? '*' : ''} > pseudo-${slug(part)}`;
			}
			if (part.startsWith(':')) {
				return part.endsWith('(') || part === ':scope' ? part : `.state-${slug(part)}`;
			}
			// A tag of our own has no styles of the browser's, and may have children.
			return /^[a-z]/i.test(part) ? `tag-${part}` : part;
		});

	/** The selectors of a list, or of the brackets that `parts` begins in, each as its parts. */
	function readList(parts) {
		const list = [[]];
		while (parts.length > 0) {
			const part = parts.shift();
			if (part === ')') {
				break;
			} else if (part.trim() === ',') {
				list.push([]);
			} else {
				list.at(-1).push(part.endsWith('(') ? { kind: part, list: readList(parts) } : part);
			}
		}
		return list;
	}
	const textOf = (parts) =>
		parts.map((part) => (part.kind ? `${part.kind}${part.list.map(textOf).join(',')})` : part)).join('');
	const split = (selector) => readList(selector.match(token)).map(textOf);

	/** Adds elements for a selector to `parent`, and gives its subject. */
	function createElements(parent, selector) {
		let element = parent.appendChild(document.createElement('tag-any'));
		const apply = (part) => {
			if (part.kind === ':has(') {
				const subject = element;
				const [inner] = part.list;
				[...(/^\s*[>+~]/.test(inner[0]) ? [] : [' ']), ...inner].forEach(apply);
				element = subject;
			} else if (part.kind) {
				(part.kind === ':not(' ? [] : part.list[0]).forEach(apply);
			} else if (/^\s*[>+~ ]\s*$/.test(part)) {
				const next = document.createElement('tag-any');
				element[/[+~]/.test(part) ? 'after' : 'append'](next);
				element = next;
			} else if (part[0] === '.') {
				element.classList.add(...unescape(part.slice(1)).split(' '));
			} else if (part[0] === '#') {
				element.id = unescape(part.slice(1));
			} else if (part[0] === '[') {
				const [, key, value = ''] = /^\[([\w-]+)(?:.?="(.*)")?/.exec(part) ?? ['', 'unknown'];
				element.setAttribute(
					key,
					`${key === 'class' ? `${element.className} ` : ''}${unescape(value)}`.trimStart(),
				);
			} else if (/^[a-z]/i.test(part)) {
				const named = document.createElement(part);
				[...element.attributes].forEach((each) => named.setAttribute(each.name, each.value));
				named.append(...element.childNodes);
				element.replaceWith(named);
				element = named;
			}
		};
		readList(selector.match(token))[0].forEach(apply);
		return element;
	}

	/** By media queries, then by selector: the properties that some sheet sets there. */
	const probes = new Map([['[]', new Map()]]);

	function load(css) {
		const sheet = new CSSStyleSheet();
		sheet.replaceSync(css);
		const mediaRules = [];
		const definitions = {};
		const visit = (rule, media, parents) => {
			if (rule instanceof CSSKeyframesRule) {
				for (const frame of rule.cssRules) {
					definitions[`${media} @keyframes ${rule.name} ${frame.keyText}`] = frame.style;
				}
				return;
			}
			if (rule instanceof CSSStyleRule) {
				rule.selectorText = matchable(rule.selectorText);
				const own = split(rule.selectorText);
				parents =
					parents?.flatMap((parent) => own.map((each) => each.replaceAll('&', parent))) ?? own;
			} else if (rule instanceof CSSScopeRule) {
				parents = [rule.start];
			} else if (rule instanceof CSSMediaRule && eachMedia) {
				// Chromium gives a query that it does not know as it was written, such as those for Internet Explorer.
				const query = rule.media.mediaText.replace(/\\(0|fffd) ?/g, '\ufffd').replaceAll(': ', ':');
				media = [...media, query];
				mediaRules.push({ rule, query });
			}
			if (rule instanceof CSSStyleRule || rule instanceof CSSNestedDeclarations) {
				const key = JSON.stringify(media);
				const selectors = probes.get(key) ?? probes.set(key, new Map()).get(key);
				for (const each of parents.map((parent) =>
					parent === ':scope' ? rule.parentRule.start : parent,
				)) {
					selectors.set(each, new Set([...(selectors.get(each) ?? []), ...rule.style]));
				}
			} else if (!rule.cssRules && !(rule instanceof CSSLayerStatementRule)) {
				definitions[`${media} ${rule.cssText}`] = null;
			}
			[...(rule.cssRules ?? [])].forEach((inner) => visit(inner, media, parents));
		};
		[...sheet.cssRules].forEach((rule) => visit(rule, [], undefined));
		return { sheet, mediaRules, definitions };
	}

	const sheets = [source, ...Object.values(built)].map(load);
	// Without a box, an element gives its computed values and not those of the layout.
	const stage = document.createElement('tag-stage');
	stage.className = 'state-root';
	stage.style.setProperty('display', 'none', 'important');
	document.body.replaceChildren(stage);
	const subjects = new Map();
	for (const selector of [...probes.values()].flatMap((selectors) => [...selectors.keys()])) {
		if (!subjects.has(selector)) {
			subjects.set(
				selector,
				createElements(stage.appendChild(document.createElement('tag-box')), selector),
			);
		}
	}

	function compute({ sheet, mediaRules, definitions }) {
		const values = new Map();
		const read = (place, element, properties) => {
			const style = getComputedStyle(element);
			for (const property of properties) {
				values.set(`${place}\n${property}`, style.getPropertyValue(property));
			}
		};
		document.adoptedStyleSheets = [sheet];
		for (const [media, selectors] of probes) {
			const queries = JSON.parse(media);
			for (const { rule, query } of mediaRules) {
				const wanted = queries.includes(query) ? 'all' : 'not all';
				if (rule.media.mediaText !== wanted) {
					rule.media.mediaText = wanted;
				}
			}
			selectors.forEach((properties, selector) =>
				read(`${queries} ${selector}`, subjects.get(selector), properties),
			);
		}
		const frame = stage.appendChild(document.createElement('tag-frame'));
		for (const [place, style] of Object.entries(definitions)) {
			values.set(`${place}\n`, 'defined');
			frame.style.cssText = style?.cssText ?? '';
			read(place, frame, style ?? []);
		}
		frame.remove();
		return values;
	}

	const [expected, ...results] = sheets.map(compute);
	const differences = Object.keys(built).flatMap((variant, index) =>
		[...new Set([...expected.keys(), ...results[index].keys()])]
			.filter((key) => expected.get(key) !== results[index].get(key))
			.map((key) => {
				const [place, property] = key.split('\n');
				return {
					variant,
					place,
					property,
					source: expected.get(key),
					built: results[index].get(key),
				};
			}),
	);
	const matched = [...subjects].filter(([selector, element]) => element.matches(selector)).length;
	return { differences, selectors: subjects.size, matched };
}
