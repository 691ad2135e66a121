<?php

namespace WpAutopack;

/** The HTML of asset_tag(). */
final class Tags {
	private Package $package;
	private array $args;

	public function __construct( Package $package, array $args ) {
		$this->package = $package;
		$this->args    = $args;
	}

	/** `true` gives a bare attribute; `false` and `null` give none. */
	private static function open( string $name, array $attributes ): string {
		foreach ( array_filter( $attributes ) as $attribute => $value ) {
			$name .= true === $value ? " $attribute" : sprintf( ' %s="%s"', $attribute, esc_attr( $value ) );
		}
		return "<$name>";
	}

	private function integrity( array $asset ): array {
		$hash = empty( $this->args['integrity'] ) ? null : ( $asset['integrity'] ?? null );
		return array(
			'integrity'   => $hash,
			'crossorigin' => $hash ? 'anonymous' : null,
		);
	}

	public function style( array $asset, string $url ): string {
		if ( ! empty( $this->args['inline'] ) ) {
			return isset( $asset['unknown'] ) ? '' : '<style>' . Inline::style( $this->package, $asset['file'], true ) . "</style>\n";
		}
		$file = array( 'href' => esc_url_raw( $url ) ) + $this->integrity( $asset );
		$link = self::open( 'link', array( 'rel' => 'stylesheet' ) + $file );
		if ( empty( $this->args['async'] ) ) {
			return "$link\n";
		}
		$preload = array(
			'rel'    => 'preload',
			'as'     => 'style',
			'onload' => "this.onload=null;this.rel='stylesheet'",
		);
		return self::open( 'link', $preload + $file ) . "<noscript>$link</noscript>\n";
	}

	/** `$role` is 'module', 'nomodule' or empty. */
	public function script( array $asset, string $url, string $role ): string {
		$attributes = array(
			'type'     => 'module' === $role ? 'module' : null,
			'nomodule' => 'nomodule' === $role,
		);
		$base_url   = isset( $asset['base_url'] ) ? '<script>' . $this->package->base_url_script() . "</script>\n" : '';
		if ( ! empty( $this->args['inline'] ) ) {
			$code = isset( $asset['unknown'] ) ? '' : Inline::script( $this->package->contents( $asset['file'] ) );
			return '' === $code ? '' : $base_url . self::open( 'script', $attributes ) . "$code</script>\n";
		}
		$attributes += array(
			'src'   => esc_url_raw( $url ),
			'async' => ! empty( $this->args['async'] ),
		);
		return $base_url . self::open( 'script', $attributes + $this->integrity( $asset ) ) . "</script>\n";
	}
}
