# A registry that knows only what is published to it. Copy this into an empty folder.
storage: ./storage
uplinks: {}
max_body_size: 100mb
web: { enable: false }
middlewares: { audit: { enabled: false } }
packages:
  "**": { access: $all, publish: $all, unpublish: $all }
log: { type: stdout, format: pretty, level: error }
