<?php
/**
 * Plugin Name: wp-autopack: log in
 * Description: Logs in whoever opens a page of the local site. Log out to see it as a visitor, and open the admin to be logged in again.
 */

namespace WpAutopack\Site;

/** Cookies know no ports, and each project has a site on the same host. */
function visitor_cookie(): string {
	return 'wp_autopack_visitor_' . COOKIEHASH;
}

function wants_to_log_in(): bool {
	$is_page = 'GET' === $_SERVER['REQUEST_METHOD'] && false !== strpos( $_SERVER['HTTP_ACCEPT'] ?? '', 'text/html' );
	// Not for a frame in a page of another site.
	$is_embedded = 'cross-site' === ( $_SERVER['HTTP_SEC_FETCH_SITE'] ?? '' ) && 'document' !== ( $_SERVER['HTTP_SEC_FETCH_DEST'] ?? '' );
	return $is_page && ! $is_embedded && ( is_admin() || empty( $_COOKIE[ visitor_cookie() ] ) );
}

add_action(
	'plugins_loaded',
	static function (): void {
		if ( ! wants_to_log_in() || wp_validate_auth_cookie( '', is_admin() ? 'auth' : 'logged_in' ) ) {
			return;
		}
		// This request's checks and nonces read the cookies that the browser is only about to get.
		add_action( 'set_auth_cookie', static fn ( $cookie ) => $_COOKIE[ AUTH_COOKIE ] = $cookie );
		add_action( 'set_logged_in_cookie', static fn ( $cookie ) => $_COOKIE[ LOGGED_IN_COOKIE ] = $cookie );
		wp_set_auth_cookie( 1, true );
		wp_set_current_user( 1 );
		setcookie( visitor_cookie(), '', 1, '/' );
	},
	PHP_INT_MIN
);

add_action( 'wp_logout', static fn () => setcookie( visitor_cookie(), '1', 0, '/' ) );
