// The names that WordPress 7.1 knows. They decide only warnings, so a later release's additions still build.

const words = (text: string) => text.trim().split(/\s+/);

/** With `setup`, which is this package's, and `viewModule`, which wp-scripts reads. */
export const blockKeys = words(`
	$schema __experimental allowedBlocks ancestor apiVersion attributes blockHooks category description
	editorScript editorStyle example icon keywords name parent providesContext render script selectors setup
	style styles supports textdomain title usesContext variations version viewModule viewScript
	viewScriptModule viewStyle
`);

export const attributeKeys = words(
	'attribute default enum items meta multiline query role selector source type',
);

export const attributeSources = words(
	'attribute children html meta node property query raw rich-text tag text',
);

const shared = '__experimentalDefaultControls __experimentalSelector __experimentalSkipSerialization';

/** Each support, with the keys that it takes if it is an object. */
export const supportKeys: Record<string, string[]> = {
	...Object.fromEntries(
		words(`
			align alignWide allowedBlocks anchor ariaLabel autoRegister className contentRole customClassName
			customCSS html inserter listView lock multiple renaming reusable shadow splitting visibility
		`).map((name) => [name, []]),
	),
	__experimentalBorder: words(`color radius style width ${shared}`),
	background: words(`backgroundImage backgroundSize gradient ${shared}`),
	color: words(`background button enableContrastChecker gradients heading link text ${shared}`),
	dimensions: words(`aspectRatio height minHeight minWidth width ${shared}`),
	filter: ['duotone'],
	interactivity: words('clientNavigation interactive'),
	layout: words(`
		allowCustomContentAndWideSize allowEditing allowInheriting allowJustification allowOrientation
		allowSizingOnChildren allowSwitching allowVerticalAlignment allowWrap default
	`),
	position: words('fixed sticky'),
	spacing: words(`blockGap margin padding units ${shared}`),
	typography: words(`
		fitText fontSize lineHeight textAlign textColumns textIndent __experimentalFontFamily
		__experimentalFontStyle __experimentalFontWeight __experimentalLetterSpacing __experimentalTextDecoration
		__experimentalTextTransform __experimentalWritingMode ${shared}
	`),
};

/** Without `core/`. The last line has those of older releases and of the Gutenberg plugin. */
export const coreBlocks = words(`
	accordion accordion-heading accordion-item accordion-panel archives audio avatar block breadcrumbs
	button buttons calendar categories code column columns comment-author-name comment-content comment-date
	comment-edit-link comment-reply-link comment-template comments comments-pagination
	comments-pagination-next comments-pagination-numbers comments-pagination-previous comments-title cover
	details embed file footnotes freeform gallery group heading home-link html icon image latest-comments
	latest-posts legacy-widget list list-item loginout math media-text missing more navigation
	navigation-link navigation-overlay-close navigation-submenu nextpage page-list page-list-item paragraph
	pattern playlist playlist-track post-author post-author-biography post-author-name post-comments-count
	post-comments-form post-comments-link post-content post-date post-excerpt post-featured-image
	post-navigation-link post-template post-terms post-time-to-read post-title preformatted pullquote query
	query-no-results query-pagination query-pagination-next query-pagination-numbers
	query-pagination-previous query-title query-total quote read-more rss search separator shortcode
	site-logo site-tagline site-title social-link social-links spacer tab-list tab-panel tab-panels table
	tabs tag-cloud template-part term-count term-description term-name term-template terms-query
	text-columns verse video widget-group
	comment-author-avatar form form-input form-submission-notification form-submit-button post-comment post-comments tab table-of-contents
`);
