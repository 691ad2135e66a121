// Valid CSS that some minifier or lowering tool has been seen to give another meaning. Each rule has its own selector.
export const hardStyles = String.raw`
@layer late, early;
@property --angle { syntax: '<angle>'; inherits: false; initial-value: 0.5turn }
@font-face { font-family: 'Serif One'; src: local('Serif One'); unicode-range: U+0025-00FF, u+4?? }
@keyframes sway { from { translate: 1px; transform: none } 50.5% { opacity: 0.25 } to { rotate: 1turn } }
@counter-style marks { system: cyclic; symbols: '\2605' '→'; suffix: ' ' }

.order-1 { font: 16px/1.2 serif; font-variant-numeric: tabular-nums; font-variation-settings: 'wght' 650 }
.order-2 { transition: opacity 1s, display 1s; transition-behavior: allow-discrete }
.order-3 { mask: linear-gradient(red, blue); -webkit-mask-composite: source-out }
.order-4 { gap: 4px; grid-gap: 8px }
.order-5 { margin: 0; margin-block-start: 9px; margin-left: 1px }
.order-6 { padding: 1px; padding-inline-start: 9px; padding-left: 2px }
.order-7 { position: absolute; inset: auto; inset-block: 5px; top: 0 }
.order-8 { border-radius: 1px; border-start-start-radius: 3px; border-top-left-radius: 2px }
.order-9 { top: 1px; all: unset; position: absolute; left: 0; right: 0; bottom: 0 }
.order-10 { translate: 1px; rotate: 3deg; scale: 2; transform: none }
.order-11 { filter: blur(1px); -webkit-filter: blur(2px); -webkit-appearance: none }
.order-12 { font-feature-settings: 'liga' 0; font-variant-caps: small-caps; font-kerning: none }
.order-13 { text-decoration: underline dotted red 2px; text-decoration-thickness: 3px }
.order-14 { --image: none; background: red; background: oklch(0.7 0.1 200) var(--image); background-size: 7px }
.order-15 { background: image-set('data:,a' 1x, 'data:,b' 2x); background-size: 7px }
.order-16 { --tone: oklch(0.7 0.35 150); color: oklch(0.7 0.35 150); color: blue; --tone: red }

.gradient-1 { background: -webkit-linear-gradient(top, red, blue) }
.gradient-2 { background: linear-gradient(0deg, red 40%, blue 0%) }
.gradient-3 { background: linear-gradient(to top, red 30%, transparent 0%) }
.gradient-4 { background: linear-gradient(in oklch longer hue, red 0 10px, 30%, blue) }
.gradient-5 { background: -webkit-gradient(linear, left top, left bottom, from(red), to(blue)) }

.color-1 { color: oklch(0.7 0.1 200); background: lab(50% 40 30 / 0.5); border-color: color(display-p3 1 0 0) }
.color-2 { color: rgba(0, 0, 0, 0.001); background: hsl(200 50% 33.3% / 0.37); border-color: #1234 }
.color-3 { color: color-mix(in srgb, red 33.3%, blue); background: rgb(from teal r g b / 50%); outline-color: hwb(1 20% 30%) }
.color-4 { color-scheme: dark; color: light-dark(red, blue) }

.number-1 { position: relative; --above: 1000001; z-index: var(--above); order: 16777217 }
.number-2 { font-size: 12px; line-height: 1.3333333333; width: 33.3333333%; margin: -0.5px 0.0625rem 10.05px +0.5px }
.number-3 { position: relative; width: 9px; width: calc(-1px); z-index: calc(1.5); order: 2; order: 1.0 }
.number-4 { padding: 1px; padding-left: -1px; flex: 1 1 0px; transition-delay: 0.001s; opacity: 50% }
.number-5 { width: clamp(1px, 2px + 3px, 9px); height: round(10px + 1px, 3px); top: calc(1px * sin(30deg) + calc(2px * pow(2, 2))) }
.number-6 { transform: translate3d(0, 0, 0) scale3d(1, 1, 1); aspect-ratio: 1 / 0.5 }

.hack-1 { position: relative; padding: 4px; *zoom: 1; color: red; _height: 1px; width: 1px\9; top: 1px }
.hack-2 { filter: progid:DXImageTransform.Microsoft.gradient(startColorstr='#80000000'); color: red }
@media screen\9 { .hack-3 { color: red } }
.hack-4 { margin: 1px/* a */auto; padding: 1px/**/2px; font-family: a/* b */c }

.text-1::before { content: '\f101' '\201C a' 'é→😀' '\"\\' '$5' '/* a */' '</style>' / 'words' }
.text-2 { font-family: 'inherit', 'Foo 3', ヒラギノ, system-ui; animation-name: 'none'; grid-template-areas: 'a  b' }
.\31 0\/2, .é, .md\:flex { color: green }
.custom-1 { --empty: ; --block: { a: b }; --sum: calc(1px + 2px); --hex: #FFFFFF; width: var(--empty) var(--sum) }
.custom-2 { --on: 1; color: if(style(--on: 1): green; else: red); rotate: var(--angle) }

.selector-1, select::picker(select):popover-open { color: green }
.selector-2, li::before::marker { color: green }
.selector-3 { color: green }
.selector-3, .selector-3::-moz-unknown { color: red }
.selector-4:nth-child(odd of .selector-4), .selector-5[lang='EN' i] { color: green }
input.specific-1:not([type='checkbox'], [type='radio']) { width: 100px }
input.specific-1.short { width: 40px }
:is(.specific-2, #never) { color: red }
#specific-2.specific-2 { color: green }
:is(.specific-3, #never) { color: red }
#specific-3 { color: green }
a.specific-4[href]:not(:any-link) { color: red }
.specific-5[lang='en']:not([lang='EN' i]) { color: red }

.logical-1 { writing-mode: vertical-rl; overflow-inline: scroll; overflow-block: hidden; resize: block; inline-size: 10vi }
.logical-2 { direction: rtl; margin-inline-start: 3px; float: inline-start; overscroll-behavior-inline: none }
.initial-1 { direction: rtl; all: initial; color: unset; place-items: center end; overflow: hidden auto; display: inline flex }
.initial-2 { break-inside: avoid-column; break-before: page; overflow-wrap: anywhere }

@layer early { .layer-1 { color: green } }
@layer late { .layer-1.layer-1 { color: red } #layer-2.layer-2 { color: red } }
.layer-2 { color: green }
@media (width >= 1px) and (100px < width <= 9999px) { .media-1 { color: green } }
@supports (display: grid) and (not (display: nothing)) { .supports-1 { color: green } }
@scope (.scope-1) { :scope { color: green } & .scope-2 { color: blue } }

.nest-1 { color: red; @media (min-width: 1px) { color: blue } color: green }
.nest-2 { & { color: red } color: green; &.on { top: 1px } .outer & { left: 1px } }
.nest-3, #never { .inner { color: green } }
.nest-3 .inner.inner { color: red }
.nest-4 .middle { .outer & { color: green } > b { top: 1px } }
.nest-6, .nest-7 { .middle { .inner { color: red } > b { top: 1px } } }
.nest-6 .middle .inner { color: green }
.nest-5::before { content: 'a'; @media (min-width: 1px) { color: green } }
`;
