<?php

namespace WpAutopack;

/** What assets-map.php says of each built file. It is read when it is first asked. */
final class Asset_Map {
	private Package $package;
	private ?array $map      = null;
	private ?array $manifest = null;

	public function __construct( Package $package ) {
		$this->package = $package;
	}

	/** By the path of its source, or by its output path without a hash. */
	public function find( string $key ): ?array {
		$this->map ??= $this->package->read( 'assets-map.php' );

		$key = (string) preg_replace( '~^\.?/~', '', $key );
		return $this->map['files'][ $key ] ?? $this->map['files'][ $this->map['sources'][ $key ] ?? '' ] ?? null;
	}

	/** By that, or by a key that the manifest's options have changed. Only for such a key is the manifest read. */
	public function find_any( string $key ): ?array {
		$asset = $this->find( $key );
		if ( null !== $asset || ! isset( $this->package->settings['manifest'] ) ) {
			return $asset;
		}
		$file             = $this->package->dir . '/' . $this->package->settings['manifest'];
		$this->manifest ??= is_readable( $file ) ? (array) wp_json_file_decode( $file, array( 'associative' => true ) ) : array();

		$value = $this->manifest[ $key ] ?? null;
		$url   = is_array( $value ) ? ( $value['src'] ?? null ) : $value;
		return is_string( $url ) ? $this->at_end_of( (string) preg_replace( '~[?#].*~s', '', $url ) ) : null;
	}

	/** Any public path may stand in front, so the longest ending that is a built file counts. */
	private function at_end_of( string $url ): ?array {
		$by_file = array_column( $this->map['files'] ?? array(), null, 'file' );
		for ( $parts = explode( '/', $url ); $parts; array_shift( $parts ) ) {
			$path  = implode( '/', $parts );
			$asset = $by_file[ $path ] ?? $by_file[ rawurldecode( $path ) ] ?? null;
			if ( null !== $asset ) {
				return $asset;
			}
		}
		return null;
	}
}
