<?php

namespace WpAutopack;

/**
 * Has a shared script on the page by the time that each script which needs it runs. To print one twice does no harm,
 * and a script that still finds one absent fetches it.
 */
final class Shared_Scripts {
	/** By handle: the scripts that core had in view when it printed the shared one. */
	private array $dependents = array();

	/** A shared script is registered as async, from which core falls back on the strategy of the scripts that it knows to need it. */
	public static function make_blocking( string $handle ): void {
		$item = wp_scripts()->query( $handle );
		if ( $item ) {
			unset( $item->extra['strategy'], $item->extra['fetchpriority'] );
		}
	}

	public function track( string $handle ): void {
		$this->dependents[ $handle ] = array();
	}

	/** Takes the handles that WordPress is about to print, and gives those that it should. */
	public function complete( array $handles ): array {
		$scripts  = wp_scripts();
		$known    = array_keys( $this->dependents );
		$complete = array();
		foreach ( $handles as $handle ) {
			$item     = $scripts->registered[ $handle ] ?? null;
			$strategy = empty( $item->extra['after'] ) ? ( $item->extra['strategy'] ?? null ) : null;
			foreach ( array_intersect( $item->deps ?? array(), $known ) as $shared ) {
				$is_due = in_array( $shared, $handles, true );
				if ( $is_due && ! $strategy ) {
					// Core overlooks an inlined script, and one that is printed without being enqueued.
					self::make_blocking( $shared );
				} elseif ( ! $is_due && 'async' !== $strategy && ! isset( $this->dependents[ $shared ][ $handle ] ) && $scripts->get_data( $shared, 'strategy' ) ) {
					$complete[] = $item->deps[] = self::again( $scripts, $shared, $handle, $strategy );
				}
				$this->dependents[ $shared ][ $handle ] = true;
			}
			$complete[] = $handle;
		}
		return $complete;
	}

	/** The tag that is out may run later than a script that was enqueued after it. */
	private static function again( \WP_Scripts $scripts, string $shared, string $before, ?string $strategy ): string {
		$handle = "$shared-for-$before";
		$scripts->add( $handle, $scripts->registered[ $shared ]->src, array(), $scripts->registered[ $shared ]->ver );
		$scripts->registered[ $handle ]->extra = array_filter( array( 'strategy' => $strategy ) );
		$scripts->set_group( $handle, false, $scripts->groups[ $before ] ?? 0 );
		return $handle;
	}
}
