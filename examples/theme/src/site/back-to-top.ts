import { __ } from '@wordpress/i18n';
import classes from './back-to-top.module.css';

const masthead = document.querySelector('.masthead');

if (masthead) {
	const link = document.createElement('a');
	link.className = classes.link;
	link.href = '#top';
	link.textContent = __('Back to top', 'fieldnotes');
	link.hidden = true;
	document.body.append(link);

	new IntersectionObserver((entries) => {
		for (const { isIntersecting } of entries) {
			link.hidden = isIntersecting;
		}
	}).observe(masthead);
}
