// Stylesheets that others wrote: popular ones from npm, and those of WordPress.
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from './project.js';
import { releaseFolder } from './wordpress-files.js';

const fromNpm = {
	animate: 'animate.css/animate.css',
	bootstrap: 'bootstrap/dist/css/bootstrap.css',
	bulma: 'bulma/css/bulma.css',
	flatpickr: 'flatpickr/dist/flatpickr.css',
	fontawesome: '@fortawesome/fontawesome-free/css/fontawesome.css',
	foundation: 'foundation-sites/dist/css/foundation.css',
	leaflet: 'leaflet/dist/leaflet.css',
	normalize: 'normalize.css/normalize.css',
	pico: '@picocss/pico/css/pico.css',
	pure: 'purecss/build/pure.css',
	slick: 'slick-carousel/slick/slick.css',
	swiper: 'swiper/swiper-bundle.css',
	tachyons: 'tachyons/css/tachyons.css',
	uikit: 'uikit/dist/css/uikit.css',
};

const fromWordPress = {
	'wp-block-editor': 'wp-includes/css/dist/block-editor/style',
	'wp-block-library': 'wp-includes/css/dist/block-library/style',
	'wp-common': 'wp-admin/css/common',
	'wp-components': 'wp-includes/css/dist/components/style',
	'wp-forms': 'wp-admin/css/forms',
	'wp-media-views': 'wp-includes/css/media-views',
};

/** The text of each sheet by name. Their URLs start from the site's root, so that a build needs no images. */
export async function styleCorpus() {
	const release = await releaseFolder();
	const readable = (stem) => [`${stem}.css`, `${stem}.min.css`].find((file) => fs.existsSync(file));
	const files = [
		...Object.entries(fromNpm).map(([name, file]) => [
			name,
			path.join(packageRoot, 'test/node_modules', file),
		]),
		...Object.entries(fromWordPress).map(([name, stem]) => [name, readable(path.join(release, stem))]),
	];
	const read = (file) =>
		fs.readFileSync(file, 'utf8').replace(/url\((['"]?)(?:\.*\/)*(?=[\w-]+[./])/g, 'url($1/');
	return Object.fromEntries(files.map(([name, file]) => [name, read(file)]));
}
