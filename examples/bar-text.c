// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a line of text along a bar panel, without burning it in.
 *
 *   cc -o bar-text bar-text.c $(pkg-config --cflags --libs libdrm freetype2)
 *   bar-text /dev/dri/card0 /sys/devices/platform/panel/visible_area FONT.ttf "Next train 3 min"
 *
 * Every five minutes the text slides out, and comes back in other colours and at
 * another place, until the program is ended. docs/fleet.md has the rules.
 */

#include <err.h>
#include <fcntl.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include <xf86drm.h>
#include <xf86drmMode.h>

/* Section 7.2 of the datasheets: at most 5 minutes still, then at least 10 s moving */
#define STILL_S		285
#define MOVING_MS	12000

/* Every channel of the background (paper) is above 50 %, and the text (ink) is far from black. */
static const struct look {
	uint32_t paper, ink;
} looks[] = {
	{ 0xa8b8c8, 0x384868 },
	{ 0xc8b8a0, 0x684030 },
	{ 0xa8c8b0, 0x305840 },
	{ 0xc0b0c8, 0x583860 },
	{ 0xc0c0a0, 0x505028 },
};

/* The part of the raster that is visible */
struct strip {
	int x, y, width, height;
};

struct buffer {
	uint32_t id;
	uint32_t pitch;
	uint32_t *pixels;
};

struct screen {
	int card;
	uint32_t crtc;
	struct strip strip;
	struct buffer buffers[2];
	int shown;
};

/* The S350AJ1-LE1's strip is upright in its raster, so there the text runs downwards. */
static int upright(const struct strip *s)
{
	return s->height > s->width;
}

static void plot(const struct strip *s, uint32_t *picture, int along, int across, uint32_t ink,
		 unsigned int cover)
{
	int x = upright(s) ? s->width - 1 - across : along;
	int y = upright(s) ? along : across;
	uint32_t mixed = 0, *pixel;

	if (x < 0 || x >= s->width || y < 0 || y >= s->height)
		return;

	pixel = &picture[y * s->width + x];
	for (int shift = 0; shift < 24; shift += 8)
		mixed |= ((ink >> shift & 255) * cover + (*pixel >> shift & 255) * (255 - cover)) /
			 255 << shift;
	*pixel = mixed;
}

/* Returns the strip's pixels, which the caller frees. @round varies the colours and the place. */
static uint32_t *draw(const struct strip *s, FT_Face face, const char *text, unsigned int round)
{
	const struct look *look = &looks[round % (sizeof(looks) / sizeof(*looks))];
	int thickness = upright(s) ? s->width : s->height, length;
	int pen = thickness / 4 + round * 3 % 7 * thickness / 24;
	int baseline = thickness * 3 / 4 - round % 3 * thickness / 48;
	uint32_t *picture = malloc(sizeof(*picture) * s->width * s->height);
	wchar_t letter;

	if (!picture || FT_Set_Pixel_Sizes(face, 0, thickness * 3 / 4))
		errx(1, "cannot set the text");
	for (int i = 0; i < s->width * s->height; i++)
		picture[i] = look->paper;

	for (; (length = mbtowc(&letter, text, MB_CUR_MAX)); text += length) {
		FT_GlyphSlot glyph = face->glyph;
		FT_Bitmap *bitmap = &glyph->bitmap;

		if (length < 0 || FT_Load_Char(face, letter, FT_LOAD_RENDER))
			errx(1, "cannot show \"%s\"; does the locale fit the text?", text);

		for (int row = 0; row < (int)bitmap->rows; row++)
			for (int column = 0; column < (int)bitmap->width; column++)
				plot(s, picture, pen + glyph->bitmap_left + column,
				     baseline - glyph->bitmap_top + row, look->ink,
				     bitmap->buffer[row * bitmap->pitch + column]);
		pen += glyph->advance.x / 64;
	}

	return picture;
}

/* Fills the strip with what is left of @old after @ms of sliding, and the start of @new. */
static void compose(const struct strip *s, const struct buffer *to, const uint32_t *old,
		    const uint32_t *new, long ms)
{
	int rows = upright(s) ? s->height * ms / MOVING_MS : 0;
	int columns = upright(s) ? 0 : s->width * ms / MOVING_MS;

	for (int y = 0; y < s->height; y++) {
		uint32_t *line = to->pixels + (s->y + y) * (to->pitch / 4) + s->x;
		int from = (y + rows) % s->height * s->width;

		memcpy(line, (y + rows < s->height ? old : new) + from + columns,
		       4 * (s->width - columns));
		memcpy(line + s->width - columns, new + from, 4 * columns);
	}
}

static long ms_since(const struct timespec *then)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return (now.tv_sec - then->tv_sec) * 1000 + (now.tv_nsec - then->tv_nsec) / 1000000;
}

/* Flips to the other buffer, and waits for the flip. A page flip fails while the display is off. */
static void flip(struct screen *screen)
{
	drmEventContext ignored = { .version = 2 };

	if (drmModePageFlip(screen->card, screen->crtc, screen->buffers[!screen->shown].id,
			    DRM_MODE_PAGE_FLIP_EVENT, NULL)) {
		sleep(1);
		return;
	}
	if (drmHandleEvent(screen->card, &ignored))
		err(1, "cannot wait for a frame");
	screen->shown = !screen->shown;
}

static void slide(struct screen *screen, const uint32_t *old, const uint32_t *new)
{
	struct timespec start;
	long ms;

	clock_gettime(CLOCK_MONOTONIC, &start);
	do {
		ms = ms_since(&start);
		if (ms > MOVING_MS)
			ms = MOVING_MS;
		compose(&screen->strip, &screen->buffers[!screen->shown], old, new, ms);
		flip(screen);
	} while (ms < MOVING_MS);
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

/* A new dumb buffer is black, and the pixels outside the strip are never written. */
static void make_buffer(int card, const drmModeModeInfo *mode, struct buffer *buffer)
{
	uint64_t size, offset;
	uint32_t handle;

	if (drmModeCreateDumbBuffer(card, mode->hdisplay, mode->vdisplay, 32, 0, &handle,
				    &buffer->pitch, &size) ||
	    drmModeAddFB(card, mode->hdisplay, mode->vdisplay, 24, 32, buffer->pitch, handle,
			 &buffer->id) ||
	    drmModeMapDumbBuffer(card, handle, &offset))
		err(1, "cannot make a frame buffer");

	buffer->pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, card, offset);
	if (buffer->pixels == MAP_FAILED)
		err(1, "cannot map the frame buffer");
}

int main(int argc, char **argv)
{
	struct screen screen = { 0 };
	struct strip *s = &screen.strip;
	drmModeConnector *connector;
	uint32_t *picture, *next;
	drmModeModeInfo *mode;
	FT_Library library;
	FT_Face face;
	FILE *area;

	if (argc != 5)
		errx(2, "usage: bar-text CARD VISIBLE_AREA FONT TEXT");
	setlocale(LC_CTYPE, "");

	area = fopen(argv[2], "r");
	if (!area || fscanf(area, "%d %d %d %d", &s->x, &s->y, &s->width, &s->height) != 4)
		errx(1, "cannot read four numbers from %s", argv[2]);
	if (FT_Init_FreeType(&library) || FT_New_Face(library, argv[3], 0, &face))
		errx(1, "cannot use the font %s", argv[3]);

	screen.card = open(argv[1], O_RDWR);
	if (screen.card < 0)
		err(1, "%s", argv[1]);
	connector = find_panel(screen.card, &screen.crtc);
	mode = &connector->modes[0];
	if (s->x < 0 || s->y < 0 || s->width <= 0 || s->height <= 0 ||
	    s->width > mode->hdisplay - s->x || s->height > mode->vdisplay - s->y)
		errx(1, "the visible area is not within the mode %s", mode->name);

	make_buffer(screen.card, mode, &screen.buffers[0]);
	make_buffer(screen.card, mode, &screen.buffers[1]);
	picture = draw(s, face, argv[4], 0);
	compose(s, &screen.buffers[0], picture, picture, 0);
	if (drmModeSetCrtc(screen.card, screen.crtc, screen.buffers[0].id, 0, 0,
			   &connector->connector_id, 1, mode))
		err(1, "cannot set the mode");

	for (unsigned int round = 1;; round++) {
		sleep(STILL_S);
		next = draw(s, face, argv[4], round);
		slide(&screen, picture, next);
		free(picture);
		picture = next;
	}
}
