import { webUrl } from "@/lib/core/html/allowed-url";

/** Something that plays today, or the page on which it does. */
export interface Player {
  /** `hosted` has a frame to embed. `page` has none, or is a file that no browser plays, and so becomes a link. */
  kind: "hosted" | "video-file" | "audio-file" | "page";
  /** Where a reader can open it. */
  url: string;
  frame?: string;
  isVideo?: boolean;
}

interface Host {
  hosts: RegExp;
  /** Each runs on the path and query, and captures the id. */
  ids: RegExp[];
  player(id: string, url: URL): Player;
}

const video = (url: string, frame: string): Player => ({ kind: "hosted", url, frame, isVideo: true });
const framed = (url: string, frame: string): Player => ({ kind: "hosted", url, frame });
const page = (url: string): Player => ({ kind: "page", url });

function startOf({ href }: URL): number {
  const [, hours = 0, minutes = 0, seconds = 0] =
    /[?&#;](?:t|start)=(?:(\d+)h)?(?:(\d+)m)?(\d+)?/.exec(href) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

const YOUTUBE = /(?:^|\.)youtube(?:-nocookie|\.googleapis)?\.com$/;

function youtube(id: string, url: URL): Player {
  const start = startOf(url);
  const host = url.hostname.includes("nocookie") ? "www.youtube-nocookie.com" : "www.youtube.com";
  return video(
    `https://www.youtube.com/watch?v=${id}${start ? `&t=${start}s` : ""}`,
    `https://${host}/embed/${id}${start ? `?start=${start}` : ""}`,
  );
}

const soundcloud = (url: string): Player =>
  framed(url, `https://w.soundcloud.com/player/?url=${encodeURIComponent(url)}`);

const HOSTS: Host[] = [
  {
    hosts: YOUTUBE,
    ids: [
      /^\/(?:v|e|embed|shorts|live)\/(?!videoseries)([\w-]{11})(?![\w-])/,
      /[?&;](?:v|video_id)=([\w-]{11})(?![\w-])/,
    ],
    player: youtube,
  },
  { hosts: /^(?:www\.)?youtu\.be$/, ids: [/^\/([\w-]{11})(?![\w-])/], player: youtube },
  {
    hosts: YOUTUBE,
    ids: [/^\/p\/([\w-]{16,})/, /[?&](?:list|p)=([\w-]{13,})/],
    player(id) {
      // The first playlists had no prefix.
      const list = /^[\dA-F]{16}$/.test(id) ? `PL${id}` : id;
      return video(
        `https://www.youtube.com/playlist?list=${list}`,
        `https://www.youtube.com/embed/videoseries?list=${list}`,
      );
    },
  },
  {
    hosts: /(?:^|\.)vimeo\.com$/,
    ids: [
      /[?&;]clip_id=(\d+)/,
      /^\/(?:video\/|channels\/[\w-]+\/|groups\/[\w-]+\/videos\/|m\/)?(\d+)(?:[/?]|$)/,
    ],
    player(id, url) {
      // An unlisted video plays only with this key.
      const key = url.searchParams.get("h") ?? /^\/\d+\/([\da-f]{8,})/.exec(url.pathname)?.[1];
      const secret = key && /^\w+$/.test(key) ? key : "";
      return video(
        `https://vimeo.com/${id}${secret && `/${secret}`}`,
        `https://player.vimeo.com/video/${id}${secret && `?h=${secret}`}`,
      );
    },
  },
  {
    hosts: /(?:^|\.)dailymotion\.com$|^dai\.ly$/,
    ids: [
      /^\/(?:(?:swf|embed)\/)?video\/([a-z\d]+)/i,
      /^\/swf\/([a-z\d]+)/i,
      /[?&]video=([a-z\d]+)/i,
      /^\/(x[a-z\d]*\d[a-z\d]*)$/,
    ],
    player: (id) =>
      video(`https://www.dailymotion.com/video/${id}`, `https://www.dailymotion.com/embed/video/${id}`),
  },
  {
    hosts: /(?:^|\.)videopress\.com$|^(?:v|video|s\d\.videopress|v0)\.wordpress\.com$/,
    ids: [/^\/(?:v\/|embed\/)?(\w{8})(?:[/?]|$)/, /[?&]guid=(\w{8})/],
    player: (id) => video(`https://videopress.com/v/${id}`, `https://videopress.com/embed/${id}`),
  },
  {
    hosts: /(?:^|\.)ted\.com$/,
    ids: [/^\/talks\/(?:lang\/[\w-]+\/)?(\w+_\w+)/],
    player: (id) => video(`https://www.ted.com/talks/${id}`, `https://embed.ted.com/talks/${id}`),
  },
  {
    hosts: /(?:^|\.)loom\.com$/,
    ids: [/^\/(?:share|embed)\/(\w+)/],
    player: (id) => video(`https://www.loom.com/share/${id}`, `https://www.loom.com/embed/${id}`),
  },
  {
    hosts: /(?:^|\.)wistia\.(?:com|net)$/,
    ids: [/^\/(?:medias|embed\/iframe)\/(\w+)/],
    player: (id) =>
      video(`https://fast.wistia.net/embed/iframe/${id}`, `https://fast.wistia.net/embed/iframe/${id}`),
  },
  {
    hosts: /^(?:www\.)?archive\.org$/,
    ids: [/^\/embed\/([\w.-]+)/, /\.swf\?.*?(?:\/|%2F)download(?:\/|%2F)((?:[\w.-]|%5F|%2D|%2E)+)/i],
    player: (id) =>
      framed(
        `https://archive.org/details/${decodeURIComponent(id)}`,
        `https://archive.org/embed/${decodeURIComponent(id)}`,
      ),
  },
  {
    hosts: /^(?:w|player)\.soundcloud\.com$/,
    ids: [/[?&]url=([^&]+)/],
    player: (_id, url) => soundcloud(webUrl(url.searchParams.get("url") ?? "")?.href ?? url.href),
  },
  {
    hosts: /^(?:www\.|api\.|m\.)?soundcloud\.com$/,
    ids: [/^(\/[\w-]+\/[\w-]+)/],
    player: (_id, url) => soundcloud(url.href),
  },
  {
    hosts: /^(?:open|play)\.spotify\.com$/,
    ids: [/\/((?:track|album|playlist|episode|show|artist)\/\w+)/],
    player: (id) => framed(`https://open.spotify.com/${id}`, `https://open.spotify.com/embed/${id}`),
  },
  {
    hosts: /(?:^|\.)scribd(?:assets)?\.com$/,
    ids: [/[?&]document_id=(\d+)/, /^\/(?:doc|document|embeds)\/(\d+)/],
    player: (id) =>
      framed(`https://www.scribd.com/document/${id}`, `https://www.scribd.com/embeds/${id}/content`),
  },
  {
    hosts: /(?:^|\.)slideshare\.net$/,
    ids: [/^\/slideshow\/embed_code\/((?:key\/)?\w+)/],
    player: (id) =>
      framed(
        `https://www.slideshare.net/slideshow/embed_code/${id}`,
        `https://www.slideshare.net/slideshow/embed_code/${id}`,
      ),
  },
  {
    hosts: /(?:^|\.)facebook\.com$/,
    ids: [/^\/v\/(\d+)/],
    player: (id) => page(`https://www.facebook.com/watch/?v=${id}`),
  },
  {
    hosts:
      /(?:^|\.)(?:twitter|x|facebook|instagram|tiktok|flickr|reddit)\.com$|^instagr\.am$|^gist\.github\.com$|^wordpress\.tv$|(?:^|\.)slideshare\.net$/,
    ids: [/^(?!.*\.swf|\/apps\/|\/plugins\/)(\/[^/?]+\/[^/?]+)/],
    player: (_id, url) => page(url.href),
  },
];

const FILES: [RegExp, Player["kind"]][] = [
  [/\.(?:mp4|m4v|webm|ogv|mov)$/i, "video-file"],
  [/\.(?:mp3|m4a|ogg|oga|opus|wav|aac|flac)$/i, "audio-file"],
  [/\.(?:flv|f4v|wmv|avi|mpe?g|3gp|asf|asx|rm|ram|wma|midi?|aiff?)$/i, "page"],
];

/** The player behind an absolute address of any age: a page, a frame, a Flash movie or a file. */
export function playerAt(address: string): Player | undefined {
  const url = webUrl(address);
  if (!url) return;
  for (const { hosts, ids, player } of HOSTS) {
    if (!hosts.test(url.hostname)) continue;
    const id = ids.map((pattern) => pattern.exec(url.pathname + url.search)?.[1]).find(Boolean);
    if (id) return player(id, url);
  }
  const kind = FILES.find(([ending]) => ending.test(url.pathname))?.[1];
  return kind && { kind, url: url.href };
}

/** By the name of a shortcode or a widget: the address that an id alone stands for. */
const BY_ID: [name: RegExp, id: RegExp, before: string][] = [
  [/youtube|^yt$|^lyte$/, /^[\w-]{11}$/, "https://youtu.be/"],
  [/vimeo/, /^\d+$/, "https://vimeo.com/"],
  [/daily-?motion/, /^[a-z\d]\w*$/i, "https://www.dailymotion.com/video/"],
  [/wpvideo|videopress/, /^\w{8}$/, "https://videopress.com/v/"],
  [/wistia/, /^\w{10}$/, "https://fast.wistia.net/embed/iframe/"],
  [/soundcloud/, /^\d+$/, "https://api.soundcloud.com/tracks/"],
  [/slideshare/, /^\d+$/, "https://www.slideshare.net/slideshow/embed_code/"],
  [/scribd/, /^\d+$/, "https://www.scribd.com/document/"],
  [/archiveorg/, /^[\w.-]+$/, "https://archive.org/embed/"],
  [/tweet|twitter/, /^\d{6,}$/, "https://twitter.com/i/status/"],
  [/instagram/, /^[\w-]{10,12}$/, "https://www.instagram.com/p/"],
];

export function playerById(name: string, id: string): Player | undefined {
  if (name === "gist" && /^[\w/-]+$/.test(id)) return page(`https://gist.github.com/${id}`);
  const spotify = /^spotify:(\w+):(\w+)$/.exec(id);
  if (spotify) return playerAt(`https://open.spotify.com/${spotify[1]}/${spotify[2]}`);
  const before = BY_ID.find(([names, ids]) => names.test(name) && ids.test(id))?.[2];
  return before ? playerAt(before + id) : undefined;
}
