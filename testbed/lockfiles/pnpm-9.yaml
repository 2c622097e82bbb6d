lockfileVersion: '9.0'

settings:
  autoInstallPeers: true
  excludeLinksFromLockfile: false

importers:

  .:
    dependencies:
      '@scope/user':
        specifier: '1'
        version: 1.0.0
      host:
        specifier: '1'
        version: 1.0.0
      plain:
        specifier: '1'
        version: 1.0.0
      shared:
        specifier: '2'
        version: 2.0.0

packages:

  '@scope/user@1.0.0':
    resolution: {integrity: sha512-KYFunL6zbW15uRvSI/TPNSYMGrBAm5Qju+RQw+0xaFFEFXgqNDVn1EKhD54cl2QpCQi51CuzcvhOIKIRi+wk/Q==}

  '@types/plain@1.0.0':
    resolution: {integrity: sha512-elzxeVG8DyXskJUmbsnTaiBbEzZzpRmCFh1fnNtKANkajeZc90HZoQ+H2bc6AI3umSNWzScQD6RXP3/te0wLUA==}

  host@1.0.0:
    resolution: {integrity: sha512-AdALqmyOo5KGEd5xWlFDTvyjHE9dxQun1fH08C8x/hxs69gk43nD4kK2Q9YFq7UsMZiWKDhUk4XOGNGsE2YE+Q==}

  plain@1.0.0:
    resolution: {integrity: sha512-WdOCETOxYK8iS2f4T2RYJpVxgdReqF0MJP9NwQr8Abva9huBgzZSln23mrvmMQkGPkIEf8r27Pb6eVMqjSc32Q==}

  plugin@1.0.0:
    resolution: {integrity: sha512-t8aJKkGojArJmwZqjz4htyIT5dG85X6coWyb3Sw+XTXc9ab6m+JyDGzy5KTm2Tz0wK95FPtHe1GMMotSMhwRpA==}
    peerDependencies:
      host: '1'

  shared@1.0.0:
    resolution: {integrity: sha512-J6JCk3fPnv2jOp2rcPNQHJARrGdAHmwveRaQAJV0inuwgHLyQESGv4cKcw3cyZXTvS3Stxzs+L5GDSetfx64VQ==}

  shared@2.0.0:
    resolution: {integrity: sha512-uRgRNF8PSYEvyX0zIEOt6VP4khKgmBDy/iY0+kLrwwbl1TUGk5Wd928AZuV02zDuhcCNhv+vIAUj63sctRf2Jg==}

snapshots:

  '@scope/user@1.0.0':
    dependencies:
      '@types/plain': 1.0.0
      newer: shared@2.0.0

  '@types/plain@1.0.0': {}

  host@1.0.0:
    dependencies:
      plugin: 1.0.0(host@1.0.0)

  plain@1.0.0: {}

  plugin@1.0.0(host@1.0.0):
    dependencies:
      host: 1.0.0
      shared: 1.0.0

  shared@1.0.0: {}

  shared@2.0.0: {}
