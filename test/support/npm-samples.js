// Packages that WordPress projects use, each used as its documentation says. See side-by-side.js for the form.

/** `root` holds the markup. All samples share a page, so each has its root in view, and keeps to it. */
const withMarkup = (imports, html, code) => `${imports}
const frame = document.body.appendChild(document.createElement('div'));
frame.style = 'position: fixed; top: 0; width: 600px';
const root = frame.appendChild(document.createElement('div'));
root.innerHTML = ${JSON.stringify(html)};
const find = (selector) => root.querySelector(selector);
const count = (selector) => document.querySelectorAll(selector).length;
const until = async (isDone) => { while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 5)); return isDone(); };
report((async () => { ${code} })());`;

/** A jQuery plugin is used through the page's jQuery, so one that has installed itself on another copy fails. */
const plugin = (request, html, code) =>
	withMarkup(`import '${request}'; import 'jquery';`, html, `const $ = window.jQuery; ${code}`);

const value = (imports, expression) => `${imports}\nreport(${expression});`;

const component = (imports, app, code) =>
	withMarkup(
		`${imports}\nimport { createRoot, flushSync } from 'react-dom';\n${app}`,
		'',
		`flushSync(() => createRoot(root).render(<App />)); ${code}`,
	);

const items = (className = 'item', tag = 'div') =>
	[1, 2, 3]
		.map((n) => `<${tag} class="${className} n${n}" style="width:100px;height:${n}0px">${n}</${tag}>`)
		.join('');
const options = '<select><option>Apple</option><option>Pear</option></select>';
const pixel = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
const imageLink = (more = '') => `<a href="${pixel}" ${more}>Open</a>`;

const jQueryPlugins = {
	select2: plugin(
		'select2',
		options,
		`$('select', root).select2(); return find('.select2-selection__rendered').textContent;`,
	),
	'jquery-mousewheel': plugin(
		'jquery-mousewheel',
		'',
		`let delta; $(root).on('mousewheel', (event) => (delta = event.deltaY));
		root.dispatchEvent(new WheelEvent('wheel', { deltaY: 40 })); return delta;`,
	),
	'jquery-ui': plugin('jquery-ui/ui/widgets/draggable', '', `return $(root).draggable().attr('class');`),
	'slick-carousel': plugin(
		'slick-carousel',
		items(),
		`$(root).slick({ speed: 0 }); return count('.slick-slide');`,
	),
	'magnific-popup': plugin(
		'magnific-popup',
		'',
		`$.magnificPopup.open({ items: { src: '<p>Hi</p>', type: 'inline' } }); return $('.mfp-content p')[0].firstChild.data;`,
	),
	'owl-carousel': plugin(
		'owl.carousel',
		items(),
		`$(root).addClass('owl-carousel').owlCarousel(); return count('.owl-item');`,
	),
	'jquery-validation': plugin(
		'jquery-validation',
		'<form><input name="a" required></form>',
		`$('form', root).validate(); $('form', root).valid(); return find('label').textContent;`,
	),
	'jquery-mask-plugin': plugin(
		'jquery-mask-plugin',
		'<input value="24122020">',
		`return $('input', root).mask('00/00/0000').val();`,
	),
	'jquery-match-height': plugin(
		'jquery-match-height',
		items(),
		`$('.item', root).matchHeight({ byRow: false }); return find('.n1').style.height;`,
	),
	'datatables-net': withMarkup(
		`import DataTable from 'datatables.net';`,
		'<table><thead><tr><th>A</th></tr></thead><tbody><tr><td>2</td></tr><tr><td>1</td></tr></tbody></table>',
		`new DataTable(find('table')); return find('tbody').textContent;`,
	),
	lightbox2: withMarkup(
		`import lightbox from 'lightbox2';`,
		imageLink('data-lightbox="a"'),
		`await until(() => count('#lightbox')); find('a').click(); return lightbox.album.length;`,
	),
	'foundation-sites': withMarkup(
		`import $ from 'jquery'; import { Foundation, Toggler } from 'foundation-sites';`,
		'<p id="a" data-toggler=".on"></p>',
		`Foundation.addToJquery($); new Toggler($('#a')).toggle(); return find('p').className;`,
	),
};

const universal = {
	'masonry-layout': withMarkup(
		`import Masonry from 'masonry-layout';`,
		items(),
		`new Masonry(root); return find('.n2').style.left;`,
	),
	'isotope-layout': withMarkup(
		`import Isotope from 'isotope-layout';`,
		items(),
		`return new Isotope(root, { filter: '.n2' }).getFilteredItemElements().length;`,
	),
	imagesloaded: withMarkup(
		`import imagesLoaded from 'imagesloaded';`,
		`<img src="${pixel}">`,
		`return new Promise((resolve) => imagesLoaded(root, ({ images }) => resolve(images.length)));`,
	),
	flickity: withMarkup(
		`import Flickity from 'flickity';`,
		items(),
		`const slider = new Flickity(root); slider.next(); return slider.selectedIndex;`,
	),
	leaflet: withMarkup(
		`import L from 'leaflet'; import 'leaflet/dist/leaflet.css'; import iconUrl from 'leaflet/dist/images/marker-icon.png';`,
		'',
		`L.marker([1, 2], { icon: L.icon({ iconUrl }) }).addTo(L.map(root).setView([1, 2], 3));
		await find('img').decode(); return find('img').naturalWidth;`,
	),
	flatpickr: withMarkup(
		`import flatpickr from 'flatpickr'; import { German } from 'flatpickr/dist/l10n/de';`,
		'<input>',
		`flatpickr(find('input'), { locale: German, dateFormat: 'j F Y', defaultDate: new Date(2020, 2, 1) }); return find('input').value;`,
	),
	clipboard: value(`import Clipboard from 'clipboard';`, `Clipboard.isSupported('copy')`),
	aos: withMarkup(
		`import AOS from 'aos';`,
		'<p data-aos="fade"></p>',
		`AOS.init(); return until(() => count('.aos-animate'));`,
	),
	lazysizes: withMarkup(
		`import 'lazysizes'; import 'lazysizes/plugins/unveilhooks/ls.unveilhooks';`,
		`<p data-bg="${pixel}">A</p>`,
		`await until(() => window.lazySizes.loader.unveil); window.lazySizes.loader.unveil(find('p')); return until(() => find('p').style.backgroundImage);`,
	),
	glightbox: withMarkup(
		`import GLightbox from 'glightbox';`,
		imageLink('class="glightbox"'),
		`GLightbox().open(); return count('.gslide');`,
	),
	dayjs: value(
		`import dayjs from 'dayjs'; import utc from 'dayjs/plugin/utc'; import 'dayjs/locale/fr'; dayjs.extend(utc);`,
		`dayjs.utc(0).locale('fr').format('D MMMM YYYY')`,
	),
	nouislider: withMarkup(
		`import noUiSlider from 'nouislider';`,
		'',
		`return noUiSlider.create(root, { start: 20, range: { min: 0, max: 50 } }).get();`,
	),
	papaparse: value(`import Papa from 'papaparse';`, `Papa.parse('a,b\\n1,"2,3"', { header: true }).data`),
	numeral: value(
		`import numeral from 'numeral'; import 'numeral/locales/de'; numeral.locale('de');`,
		`numeral(1234.5).format('0,0.00')`,
	),
	uikit: withMarkup(
		`import UIkit from 'uikit';`,
		'',
		`UIkit.notification('Hi'); return until(() => count('.uk-notification-message'));`,
	),
};

const commonJs = {
	classnames: value(`const classNames = require('classnames');`, `classNames('a', { b: true, c: false })`),
	qs: value(`import qs from 'qs';`, `qs.parse('a[b][]=1&a[b][]=2')`),
	prismjs: value(
		`import Prism from 'prismjs'; import 'prismjs/components/prism-json';`,
		`Prism.highlight('[1]', Prism.languages.json, 'json')`,
	),
	'crypto-js': value(`import sha256 from 'crypto-js/sha256';`, `sha256('a').toString()`),
};

const modules = {
	swiper: withMarkup(
		`import Swiper from 'swiper'; import { Pagination } from 'swiper/modules'; import 'swiper/css';`,
		`<div class="swiper-wrapper">${items('swiper-slide')}</div><p></p>`,
		`new Swiper(root, { modules: [Pagination], pagination: { el: find('p') } }); return count('.swiper-pagination-bullet');`,
	),
	splide: withMarkup(
		`import Splide from '@splidejs/splide';`,
		`<div class="splide"><div class="splide__track"><ul class="splide__list">${items('splide__slide', 'li')}</ul></div></div>`,
		`return new Splide('.splide').mount().length;`,
	),
	bootstrap: withMarkup(
		`import { Dropdown } from 'bootstrap';`,
		'<button data-bs-toggle="dropdown"></button><ul class="dropdown-menu"></ul>',
		`new Dropdown(find('button')).show(); return find('ul').className;`,
	),
	'date-fns': value(
		`import { format } from 'date-fns'; import { de } from 'date-fns/locale/de';`,
		`format(new Date(2020, 2, 1), 'PPPP', { locale: de })`,
	),
	'js-cookie': value(`import Cookies from 'js-cookie'; Cookies.set('a', 'ä b');`, `Cookies.get('a')`),
	sortablejs: withMarkup(
		`import Sortable from 'sortablejs';`,
		'<p data-id="a"></p><p data-id="b"></p>',
		`const list = Sortable.create(root); list.sort(['b', 'a']); return list.toArray();`,
	),
	'choices-js': withMarkup(
		`import Choices from 'choices.js';`,
		options,
		`return new Choices(find('select')).getValue(true);`,
	),
	'tippy-js': withMarkup(
		`import tippy from 'tippy.js';`,
		'',
		`tippy(root, { content: 'Hi' }).show(); return until(() => document.querySelector('.tippy-content')?.textContent);`,
	),
	alpinejs: withMarkup(
		`import Alpine from 'alpinejs';`,
		'<p x-data="{ n: 2 }" x-text="n * 2"></p>',
		`Alpine.start(); return until(() => find('p').textContent);`,
	),
	gsap: withMarkup(
		`import { gsap } from 'gsap';`,
		'',
		`gsap.to(root, { x: 100, ease: 'none', paused: true }).progress(0.5); return root.style.transform;`,
	),
	'chart-js': withMarkup(
		`import Chart from 'chart.js/auto';`,
		'<canvas></canvas>',
		`return new Chart(find('canvas'), { type: 'bar', data: { labels: ['a'], datasets: [{ data: [7] }] } }).scales.y.max;`,
	),
	axios: value(
		`import axios from 'axios';`,
		`axios.get('/wp-includes/js/wp-util.js').then(({ status }) => status)`,
	),
	uuid: value(`import { v4, v5, validate } from 'uuid';`, `[validate(v4()), v5('a', v5.URL)]`),
	dompurify: value(`import DOMPurify from 'dompurify';`, `DOMPurify.sanitize('<b onclick="a()">Hi</b>')`),
	marked: value(`import { marked } from 'marked';`, `marked.parse('# Hi *you*')`),
	immer: value(`import { produce } from 'immer';`, `produce({ a: [1] }, (draft) => void draft.a.push(2))`),
	photoswipe: {
		module: true,
		'view.js': withMarkup(
			`import Lightbox from 'photoswipe/lightbox';`,
			'',
			`const box = new Lightbox({ dataSource: [{ html: 'Hi' }], pswpModule: () => import('photoswipe') });
			box.init(); box.loadAndOpen(0); return until(() => document.querySelector('.pswp__content')?.textContent);`,
		),
	},
};

const react = {
	'react-select': component(
		`import Select from 'react-select';`,
		`const App = () => <Select menuIsOpen options={[{ label: 'Pear' }]} />;`,
		`return find('[role=option]').textContent;`,
	),
	'styled-components': component(
		`import styled from 'styled-components';`,
		'const App = styled.p`color: red;`;',
		`return getComputedStyle(find('p')).color;`,
	),
	'emotion-styled': component(
		`import styled from '@emotion/styled';`,
		'const App = styled.p`color: blue;`;',
		`return getComputedStyle(find('p')).color;`,
	),
	'react-slick': component(
		`import Slider from 'react-slick';`,
		`const App = () => <Slider dots><p>1</p><p>2</p></Slider>;`,
		`return count('.slick-dots li');`,
	),
	'react-colorful': component(
		`import { HexColorPicker } from 'react-colorful';`,
		`const App = () => <HexColorPicker color="#00ff00" />;`,
		`return find('[aria-label=Hue]').getAttribute('aria-valuenow');`,
	),
	'react-hook-form': component(
		`import { useForm } from 'react-hook-form';`,
		`const App = () => <input {...useForm({ defaultValues: { a: 'Hi' } }).register('a')} />;`,
		`return find('input').value;`,
	),
	'dnd-kit': component(
		`import { DndContext, useDraggable } from '@dnd-kit/core';`,
		`const Item = () => <p {...useDraggable({ id: 'a' }).attributes} />; const App = () => <DndContext><Item /></DndContext>;`,
		`return find('p').getAttribute('aria-roledescription');`,
	),
	'react-query': component(
		`import { QueryClient, useQuery } from '@tanstack/react-query';`,
		`const client = new QueryClient(); const App = () => useQuery({ queryKey: ['a'], queryFn: async () => 'Hi' }, client).data;`,
		`return until(() => root.textContent);`,
	),
	zustand: component(
		`import { create } from 'zustand';`,
		`const useStore = create(() => ({ n: 1 })); const App = () => useStore(({ n }) => n);`,
		`flushSync(() => useStore.setState({ n: 2 })); return root.textContent;`,
	),
	'wordpress-icons': component(
		`import { Icon, check } from '@wordpress/icons';`,
		`const App = () => <Icon icon={check} />;`,
		`return find('svg path').getAttribute('d');`,
	),
};

export const samples = { ...jQueryPlugins, ...universal, ...commonJs, ...modules, ...react };
