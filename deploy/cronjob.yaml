# kubectl create configmap sprintbot --from-file=sprintbot.toml
# kubectl create secret generic sprintbot --from-env-file=sprintbot.env    (JIRA_URL, JIRA_EMAIL, JIRA_API_TOKEN)
apiVersion: v1
kind: PersistentVolumeClaim # what the bot has told of a failure must outlast the pod, so an emptyDir will not do
metadata:
  name: sprintbot-memory
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: { storage: 1Gi } # a board takes a few kilobytes at most, but many storage classes offer no less
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: sprintbot
spec:
  schedule: "*/5 * * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 0 # the next run is the retry
      activeDeadlineSeconds: 1800
      template:
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          securityContext: { fsGroup: 10001 } # lets the image's user write to the volume
          containers:
            - name: sprintbot
              image: registry.example.com/sprintbot:0.1.0 # built from the Dockerfile
              args: [run, --once, --config, /etc/sprintbot/sprintbot.toml, --memory-dir, /memory, --log-format, json]
              envFrom:
                - secretRef: { name: sprintbot }
              volumeMounts:
                - { name: config, mountPath: /etc/sprintbot, readOnly: true }
                - { name: memory, mountPath: /memory }
              resources:
                requests: { cpu: 500m, memory: 384Mi }
                limits: { memory: 1Gi }
              securityContext:
                runAsNonRoot: true
                allowPrivilegeEscalation: false
                capabilities: { drop: [ALL] }
                seccompProfile: { type: RuntimeDefault }
          volumes:
            - name: config
              configMap: { name: sprintbot }
            - name: memory
              persistentVolumeClaim: { claimName: sprintbot-memory }
