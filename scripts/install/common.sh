# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What install and uninstall share. Both take DESTDIR and PREFIX. With a DESTDIR they only
# handle files under it, and leave DKMS and the boot partition alone.

destdir=$1 prefix=$2
share=$prefix/share/stnlcd
manifest=$destdir$share/manifest
PATH=$PATH:/usr/sbin:/sbin
umask 022

die() {
	echo "stnlcd: $*" >&2
	exit 1
}

case $prefix in
/*) ;;
*) die "PREFIX must be an absolute path, not '$prefix'" ;;
esac

if [ -z "$destdir" ]; then
	[ "$(id -u)" = 0 ] || die "this needs root: sudo make ${0##*/}"
	# shellcheck disable=SC2016
	case $(dpkg-query -W -f '${db:Status-Status}' stnlcd-dkms 2>/dev/null) in
	'' | not-installed | config-files) ;;
	*) die "the package has these files; first run: sudo apt remove stnlcd-dkms" ;;
	esac
fi

# The manifest lists each file, and each folder that was new, deepest first.
remove_installed() {
	if [ -z "$destdir" ]; then
		old=$(sed -n 's|^/usr/src/stnlcd-\(.*\)/dkms.conf$|\1|p' "$manifest")
		[ -z "$(dkms status -m stnlcd -v "$old")" ] || dkms remove -m stnlcd -v "$old" --all
		[ ! -x "$share/boot-overlays" ] || "$share/boot-overlays" remove
	fi
	while read -r path; do
		case $path in
		*/) [ ! -d "$destdir$path" ] || rmdir --ignore-fail-on-non-empty "$destdir$path" ;;
		/*) rm -f "$destdir$path" ;;
		esac
	done <"$manifest"
}
