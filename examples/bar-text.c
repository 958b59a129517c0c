// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws a line of text along the glass of a bar panel, and black elsewhere.
 *
 *   cc -o bar-text bar-text.c $(pkg-config --cflags --libs libdrm freetype2)
 *   bar-text /dev/dri/card0 /sys/devices/platform/panel/visible_area FONT.ttf "Next train 3 min"
 *
 * The text stays until the program is ended.
 */

#include <err.h>
#include <fcntl.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wchar.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include <xf86drm.h>
#include <xf86drmMode.h>

struct strip {
	int x, y, width, height;
	uint32_t *pixels;
	uint32_t pitch;
};

/* The S350AJ1-LE1's strip is upright in its raster, so there the text runs downwards. */
static void plot(const struct strip *s, int along, int across, uint8_t grey)
{
	int x = s->height > s->width ? s->width - 1 - across : along;
	int y = s->height > s->width ? along : across;

	if (x >= 0 && x < s->width && y >= 0 && y < s->height)
		s->pixels[(s->y + y) * s->pitch / 4 + s->x + x] |= grey * 0x010101;
}

static void draw(const struct strip *s, const char *font, const char *text)
{
	int thickness = s->width < s->height ? s->width : s->height;
	int pen = thickness / 4, baseline = thickness * 3 / 4, length;
	FT_Library library;
	wchar_t letter;
	FT_Face face;

	if (FT_Init_FreeType(&library) || FT_New_Face(library, font, 0, &face) ||
	    FT_Set_Pixel_Sizes(face, 0, thickness * 3 / 4))
		errx(1, "cannot use the font %s", font);

	for (; (length = mbtowc(&letter, text, MB_CUR_MAX)); text += length) {
		FT_GlyphSlot glyph = face->glyph;
		FT_Bitmap *bitmap = &glyph->bitmap;

		if (length < 0 || FT_Load_Char(face, letter, FT_LOAD_RENDER))
			errx(1, "cannot show \"%s\"; does the locale fit the text?", text);

		for (int row = 0; row < (int)bitmap->rows; row++)
			for (int column = 0; column < (int)bitmap->width; column++)
				plot(s, pen + glyph->bitmap_left + column,
				     baseline - glyph->bitmap_top + row,
				     bitmap->buffer[row * bitmap->pitch + column]);
		pen += glyph->advance.x / 64;
	}
}

static drmModeConnector *find_panel(int card, uint32_t *crtc)
{
	drmModeRes *resources = drmModeGetResources(card);

	for (int i = 0; resources && i < resources->count_connectors; i++) {
		drmModeConnector *connector = drmModeGetConnector(card, resources->connectors[i]);
		uint32_t crtcs = connector ? drmModeConnectorGetPossibleCrtcs(card, connector) : 0;

		if (crtcs && connector->connector_type == DRM_MODE_CONNECTOR_LVDS &&
		    connector->count_modes) {
			*crtc = resources->crtcs[__builtin_ctz(crtcs)];
			return connector;
		}
	}

	errx(1, "this card has no LVDS connector with a mode");
}

int main(int argc, char **argv)
{
	drmModeConnector *connector;
	uint32_t crtc, handle, fb;
	drmModeModeInfo *mode;
	uint64_t size, offset;
	struct strip s;
	FILE *area;
	int card;

	if (argc != 5)
		errx(2, "usage: bar-text CARD VISIBLE_AREA FONT TEXT");
	setlocale(LC_CTYPE, "");

	area = fopen(argv[2], "r");
	if (!area || fscanf(area, "%d %d %d %d", &s.x, &s.y, &s.width, &s.height) != 4)
		errx(1, "cannot read four numbers from %s", argv[2]);

	card = open(argv[1], O_RDWR);
	if (card < 0)
		err(1, "%s", argv[1]);
	connector = find_panel(card, &crtc);
	mode = &connector->modes[0];
	if (s.x < 0 || s.y < 0 || s.width > mode->hdisplay - s.x || s.height > mode->vdisplay - s.y)
		errx(1, "the visible area is not within the mode %s", mode->name);

	/* A new buffer is black. */
	if (drmModeCreateDumbBuffer(card, mode->hdisplay, mode->vdisplay, 32, 0, &handle, &s.pitch,
				    &size) ||
	    drmModeAddFB(card, mode->hdisplay, mode->vdisplay, 24, 32, s.pitch, handle, &fb) ||
	    drmModeMapDumbBuffer(card, handle, &offset))
		err(1, "cannot make a frame buffer");
	s.pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, card, offset);
	if (s.pixels == MAP_FAILED)
		err(1, "cannot map the frame buffer");

	draw(&s, argv[3], argv[4]);
	if (drmModeSetCrtc(card, crtc, fb, 0, 0, &connector->connector_id, 1, mode))
		err(1, "cannot set the mode");

	return pause();
}
