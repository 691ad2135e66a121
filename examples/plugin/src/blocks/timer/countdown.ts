import { __, sprintf } from '@wordpress/i18n';

/** Shows the time left in `display`, and resolves when there is none. */
export async function countDown(minutes: number, display: HTMLElement) {
	// Measured against the clock, because browsers slow down the timers of a hidden tab.
	const end = Date.now() + minutes * 60_000;
	while (Date.now() < end) {
		const seconds = Math.ceil((end - Date.now()) / 1000);
		const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
		/* translators: %s: minutes and seconds, such as 9:30. */
		display.textContent = sprintf(__('%s left', 'recipe-kit'), time);
		await new Promise((resolve) => setTimeout(resolve, 250));
	}
	display.textContent = __('Time is up!', 'recipe-kit');
}
